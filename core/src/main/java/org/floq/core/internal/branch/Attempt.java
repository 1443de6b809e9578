package org.floq.core.internal.branch;

import java.util.Optional;
import java.util.function.Supplier;
import org.floq.core.spi.input.BadInputException;
import org.floq.krylov.ConvergenceException;

/** A computation for which there is another way if it does not converge. */
public final class Attempt {
  private Attempt() {}

  /** The result, unless a solve fails or leaves the values that the parameter may take. */
  public static <T> Optional<T> of(Supplier<T> computation) {
    try {
      return Optional.of(computation.get());
    } catch (ConvergenceException | BadInputException e) {
      return Optional.empty();
    }
  }
}
