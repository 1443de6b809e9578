package org.floq.core.internal.adjoint;

import org.floq.core.internal.spacetime.FloquetOperator;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.SchemeFamily;
import org.hipparchus.complex.Complex;

/**
 * Solves with a {@link FloquetOperator} L, also where λ is an eigenvalue. Serves one call at a
 * time.
 */
interface ModeSolver {
  /**
   * The solution of L h − c M v = r, for a v with L v = 0.
   *
   * @param error an estimate of that of c
   */
  record Resonance(double[] h, Complex c, double error) {}

  /** By a sparse LU for a steady state or a piecewise scheme, and else by GMRES to a tolerance. */
  static ModeSolver of(FloquetOperator operator, double tolerance) {
    Solution solution = operator.solution();
    return solution.isOrbit() && solution.layout().family() == SchemeFamily.FOURIER
        ? new HillSolver(operator, tolerance)
        : new DirectModeSolver(operator);
  }

  FloquetOperator operator();

  /** The solution of L h = r, where L is regular. */
  double[] solve(double[] r);

  Resonance solve(double[] r, double[] v);

  /** The w with wᴴ L = 0 and wᴴ M v = 1. */
  double[] left(double[] v);
}
