package org.floq.krylov.spi.lu;

import java.util.SplittableRandom;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Precision;

/** Tests factors by the backward error of one solve, measured in the equilibrated matrix. */
final class BackwardErrorCheck {
  private static final double SINGLE_LIMIT = 5e-4;
  private static final double DOUBLE_LIMIT = 1e-12;

  private BackwardErrorCheck() {}

  static boolean passes(
      Factors factors, SparseEntries matrix, Equilibration scaling, Precision precision) {
    int n = matrix.pattern().size();
    double[] x = new double[matrix.width() * n];
    double[] residual = new double[x.length];
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < n; i++) {
      x[i] = (random.nextDouble() - 0.5) * scaling.columns()[i];
    }
    matrix.addProduct(1, x, residual);
    factors.solve(residual, 0, x, 0);
    matrix.addProduct(-1, x, residual);
    double error = 0;
    double size = 0;
    for (int from = 0; from < x.length; from += n) {
      for (int i = 0; i < n; i++) {
        error = Math.max(error, Math.abs(residual[from + i] * scaling.rows()[i]));
        size = Math.max(size, Math.abs(x[from + i] / scaling.columns()[i]));
      }
    }
    return error / size <= (precision == Precision.SINGLE ? SINGLE_LIMIT : DOUBLE_LIMIT);
  }
}
