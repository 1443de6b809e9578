package org.floq.core.internal.solve;

import org.floq.core.internal.model.Work;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.internal.gmres.Gmres;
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
      Work.GMRES_ITERATIONS.add(gmres.solve(matrix, inverse, b, x, tolerance).iterations());
    }
    return x;
  }
}
