package org.floq.krylov.spi.gmres;

import java.util.Arrays;
import java.util.Locale;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;

/**
 * Restarted flexible GMRES with right preconditioning. The basis is held in single precision, so a
 * cycle gains at most about seven digits; restarts from the true residual give the rest. An
 * instance owns its work space and serves one solve at a time.
 */
public final class Gmres {
  private static final double ROUNDOFF = 6e-8;

  /** A cycle that leaves more than this share of the residual has stagnated. */
  private static final double STAGNATION = 0.98;

  private final int restart;
  private final int maxIterations;
  private final GmresBasis basis;
  private final double[] vector;
  private final double[] direction;

  /** What a solve cost, and the norm of its residual relative to the right-hand side. */
  public record Convergence(int iterations, double residual) {}

  public Gmres(int size, int restart, int maxIterations) {
    this.restart = Math.min(restart, size);
    this.maxIterations = maxIterations;
    basis = new GmresBasis(size, this.restart);
    vector = new double[size];
    direction = new double[size];
  }

  /**
   * Overwrites x so that {@code |b - A x| <= tolerance |b|}.
   *
   * @param preconditioner an approximate inverse of A, which may differ from call to call
   * @throws ConvergenceException if the tolerance is not reached
   */
  public Convergence solve(
      LinearOperator matrix,
      LinearOperator preconditioner,
      double[] b,
      double[] x,
      double tolerance) {
    Arrays.fill(x, 0);
    System.arraycopy(b, 0, vector, 0, b.length);
    double initial = Vectors.norm(b);
    double target = tolerance * initial;
    double residual = initial;
    int iterations = 0;
    while (!(residual <= target)) {
      int length = Math.min(restart, maxIterations - iterations);
      HessenbergLeastSquares problem = cycle(matrix, preconditioner, residual, target, length);
      iterations += problem.columns();
      basis.addDirections(problem.solution(), x);
      double before = residual;
      residual = Math.hypot(problem.residual(), problem.uncertainty(ROUNDOFF));
      if (residual > target) {
        matrix.apply(x, vector);
        Vectors.combine(1, b, -1, vector, vector);
        residual = Vectors.norm(vector);
      }
      if (!(residual <= target)
          && (iterations >= maxIterations || !(residual < STAGNATION * before))) {
        throw new ConvergenceException(
            String.format(
                Locale.ROOT,
                "GMRES reached %.1e instead of %.1e in %d iterations",
                residual / initial,
                tolerance,
                iterations));
      }
    }
    return new Convergence(iterations, initial == 0 ? 0 : residual / initial);
  }

  private HessenbergLeastSquares cycle(
      LinearOperator matrix,
      LinearOperator preconditioner,
      double norm,
      double target,
      int length) {
    HessenbergLeastSquares problem = new HessenbergLeastSquares(length, norm);
    basis.start(vector, norm);
    for (int j = 0; j < length; j++) {
      preconditioner.apply(vector, direction);
      basis.keepDirection(j, direction);
      matrix.apply(direction, vector);
      problem.append(basis.extend(j, vector));
      double uncertainty = problem.uncertainty(ROUNDOFF);
      if (!(Math.hypot(problem.residual(), uncertainty) > target
          && problem.residual() > uncertainty)) {
        break;
      }
    }
    return problem;
  }
}
