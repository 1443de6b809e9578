package org.floq.core;

import java.util.function.Supplier;
import org.floq.core.spi.input.BadInputException;

/**
 * Library users throw and catch {@link InputException}; the solvers know only its internal twin.
 */
final class InputErrors {
  private InputErrors() {}

  /**
   * Runs floq's code for a user. An exception that began in the user's code comes back as it was.
   */
  static <T> T toUser(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw forUser(e);
    }
  }

  static InputException forUser(BadInputException e) {
    return e.getCause() instanceof InputException original
        ? original
        : new InputException(String.valueOf(e.getMessage()), e);
  }

  /** Runs a user's code for the solvers, which step back from a parameter value that it refuses. */
  static <T> T toSolvers(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw forSolvers(e);
    }
  }

  static BadInputException forSolvers(InputException e) {
    return new BadInputException(String.valueOf(e.getMessage()), e);
  }
}
