package org.floq.core;

import java.nio.file.Path;
import java.util.List;
import org.floq.core.spi.ode.OdeEquations;

/**
 * The equations of an XPPAUT .ode file, compiled, with exact sparse derivatives. Only {@link #read}
 * makes one; for a system written in Java, implement {@link DynamicalSystem}.
 */
public interface OdeModel extends DynamicalSystem {
  /**
   * The model at the parameter values that the file gives.
   *
   * @throws InputException naming the line, if the file is faulty or is not a smooth ODE
   */
  static OdeModel read(Path file) {
    return new LibrarySystem.OdeSystem(InputErrors.toUser(() -> OdeEquations.read(file)));
  }

  /** This model with another value of a parameter, whose name may be in any letter case. */
  @Override
  OdeModel with(String name, double value);

  /** The names of the state's components: the differential variables, then the algebraic ones. */
  List<String> variables();

  /** The file's initial values; 0 where it gives none. */
  double[] initialState();

  /** The time at which the initial values hold: the file's {@code @ t0}, or 0. */
  default double startTime() {
    return 0;
  }

  /** A sentence for each line or option of the file that is passed over, with its place. */
  default List<String> warnings() {
    return List.of();
  }
}
