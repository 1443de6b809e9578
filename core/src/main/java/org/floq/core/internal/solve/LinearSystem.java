package org.floq.core.internal.solve;

import java.util.function.ToDoubleFunction;
import org.floq.core.spi.model.WorkCounters;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.gmres.Gmres;
import org.jspecify.annotations.Nullable;

/**
 * A matrix and a way to solve with it.
 *
 * @param inverse a preconditioner, or the inverse itself if there is no GMRES
 */
public record LinearSystem(LinearOperator matrix, LinearOperator inverse, @Nullable Gmres gmres) {
  /** The length of a GMRES cycle for a whole period. */
  public static final int RESTART = 120;

  private static final int MAX_ITERATIONS = 1200;

  /** By what factor an error may exceed the tolerance of the residual. */
  private static final double SLACK = 5;

  private static final int MOST_ROUNDS = 4;

  /** Work space for systems of this size. */
  public static Gmres workspace(int size) {
    return new Gmres(size, RESTART, MAX_ITERATIONS);
  }

  /** The solution, to a relative residual if it is found by iteration. */
  public double[] solve(double[] b, double tolerance) {
    double[] x = new double[b.length];
    if (gmres == null) {
      inverse.apply(b, x);
    } else {
      WorkCounters.GMRES_ITERATIONS.add(gmres.solve(matrix, inverse, b, x, tolerance).iterations());
    }
    return x;
  }

  /**
   * The solution, to about a relative error. GMRES sees only the residual, in which stiff rows that
   * matter little can drown the rest; so it goes on until the preconditioner agrees.
   */
  double[] solve(double[] b, double tolerance, ToDoubleFunction<double[]> norm) {
    double[] x = solve(b, tolerance);
    // With time stepping as the preconditioner, the error falls faster than the residual.
    if (gmres == null || inverse instanceof RememberingOperator) {
      return x;
    }
    double allowed = tolerance * norm.applyAsDouble(estimate(b));
    double[] rest = new double[b.length];
    for (int round = 0; round < MOST_ROUNDS; round++) {
      matrix.apply(x, rest);
      Vectors.combine(1, b, -1, rest, rest);
      double error = norm.applyAsDouble(estimate(rest));
      if (!(error > SLACK * allowed)) {
        break;
      }
      Vectors.combine(1, x, 1, solve(rest, Math.max(tolerance, allowed / error)), x);
    }
    return x;
  }

  /** The preconditioner's guess at the solution. */
  public double[] estimate(double[] b) {
    double[] x = new double[b.length];
    inverse.apply(b, x);
    return x;
  }
}
