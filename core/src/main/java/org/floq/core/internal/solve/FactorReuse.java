package org.floq.core.internal.solve;

import org.floq.core.internal.spacetime.AlmostBlockDiagonalSolver;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Solves with each Jacobian of a piecewise scheme by iterative refinement on the factors of an
 * earlier one. It factors anew as soon as that converges slowly, so the solutions are those of a
 * direct solver either way.
 */
final class FactorReuse {
  /** With fewer variables a factorisation costs no more than the solves that would replace it. */
  private static final int LEAST_DIMENSION = 12;

  /** The relative error of a refined solution. */
  private static final double TOLERANCE = 1e-8;

  /** The least factor by which each correction must be smaller than the one before. */
  private static final double GAIN = 30;

  private @Nullable LinearOperator factors;

  /** The matrix that {@link #factors} inverts. */
  private @Nullable LinearOperator factored;

  /** The inverse of {@code matrix}, which is the Jacobian at a solution within a border. */
  LinearOperator inverse(Solution at, Border border, LinearOperator matrix) {
    boolean worthwhile = at.equations().dimension() >= LEAST_DIMENSION;
    return (in, out) -> {
      LinearOperator known = factors;
      if (known != null && matrix.equals(factored)) {
        known.apply(in, out);
      } else if (known == null || !worthwhile || !refine(matrix, known, in, out)) {
        factors = AlmostBlockDiagonalSolver.factor(at, border.columns(), border.rows());
        factored = matrix;
        factors.apply(in, out);
      }
    };
  }

  /** Tells whether x has converged to the solution. */
  private static boolean refine(
      LinearOperator matrix, LinearOperator near, double[] b, double[] x) {
    near.apply(b, x);
    double size = Vectors.norm(x);
    double[] rest = new double[b.length];
    double[] correction = new double[b.length];
    double last = size;
    while (last > 0) {
      matrix.apply(x, rest);
      Vectors.combine(1, b, -1, rest, rest);
      near.apply(rest, correction);
      Vectors.add(1, correction, x);
      double change = Vectors.norm(correction);
      if (!(GAIN * change < last)) {
        return false;
      }
      // The error that is left is about the next correction.
      if (change * (change / last) <= TOLERANCE * size) {
        return true;
      }
      last = change;
    }
    return size == 0;
  }
}
