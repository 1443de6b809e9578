package org.floq.core.spi.model;

import java.util.Map;
import java.util.Optional;
import no.uib.cipr.matrix.Matrix;
import org.floq.krylov.LinearOperator;

/**
 * The equations {@code M dx/dt = f(t, x)} at fixed parameter values. Each method keeps the contract
 * of its namesake in the library's {@code DynamicalSystem}, except that input which cannot be used
 * raises a {@code BadInputException}.
 */
public interface VectorField {
  int dimension();

  /** Overwrites {@code rate} with f(time, state). */
  void evaluate(double time, double[] state, double[] rate);

  /** f(time, state) in a new array. */
  default double[] rate(double time, double[] state) {
    double[] rate = new double[dimension()];
    evaluate(time, state, rate);
    return rate;
  }

  /** Whether f depends on time. */
  default boolean forced() {
    return false;
  }

  /** A period of f in time, which changes smoothly with the parameters; 0 if none is known. */
  default double forcingPeriod() {
    return 0;
  }

  default Map<String, Double> parameters() {
    return Map.of();
  }

  VectorField with(String name, double value);

  /** The matrix of df/dx for library users. The solvers take it from a {@link Sector}. */
  default Optional<Matrix> jacobian(double time, double[] state) {
    return Optional.empty();
  }

  /** The matrix M for library users. The solvers take it from a {@link Sector}. */
  default Optional<Matrix> massMatrix() {
    return Optional.empty();
  }

  /** An approximate inverse of {@code df/dx - shift M}, to be used in place of the sparse LU. */
  default Optional<LinearOperator> preconditioner(
      double time, double[] state, double shiftReal, double shiftImaginary) {
    return Optional.empty();
  }

  /** Where f may do something that a step in time would miss. */
  default PulseFinder pulses() {
    return PulseFinder.NONE;
  }
}
