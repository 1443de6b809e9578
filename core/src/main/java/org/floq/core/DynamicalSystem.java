package org.floq.core;

import java.util.Map;
import java.util.Optional;
import no.uib.cipr.matrix.Matrix;
import org.floq.krylov.LinearOperator;

/**
 * The equations {@code M dx/dt = f(t, x)} at fixed parameter values. Only {@link #dimension} and
 * {@link #evaluate} are required. A system is immutable, and floq calls it from several threads.
 */
public interface DynamicalSystem {
  /** The number of unknowns. */
  int dimension();

  /** Overwrites {@code rate} with f(time, state). */
  void evaluate(double time, double[] state, double[] rate);

  /** Whether f depends on time. The period of an orbit is then given, not sought. */
  default boolean forced() {
    return false;
  }

  /**
   * The period of a forced system's f in time; 0 if it is not stated. With it an orbit needs no
   * guess at its period, and its period follows a parameter that changes the forcing's.
   */
  default double forcingPeriod() {
    return 0;
  }

  /** The parameters' values, by name. */
  default Map<String, Double> parameters() {
    return Map.of();
  }

  /** This system with another value of one of its {@link #parameters}. */
  default DynamicalSystem with(String name, double value) {
    throw new InputException(
        "This system cannot change '" + name + "': override parameters() and with(name, value).");
  }

  /**
   * The matrix of df/dx; without it floq takes differences of f. A sparse matrix stores the same
   * entries at every state, zeros included.
   */
  default Optional<Matrix> jacobian(double time, double[] state) {
    return Optional.empty();
  }

  /** M, which may be singular; without it, the identity. */
  default Optional<Matrix> massMatrix() {
    return Optional.empty();
  }

  /**
   * An approximate inverse of {@code df/dx - shift M} at a state, for a complex shift, in place of
   * floq's sparse LU. Its vectors hold all real parts, then all imaginary parts.
   */
  default Optional<LinearOperator> preconditioner(
      double time, double[] state, double shiftReal, double shiftImaginary) {
    return Optional.empty();
  }
}
