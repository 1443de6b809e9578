package org.floq.core.internal.solve;

import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.blas.Natives;

/**
 * The two columns and two rows around a space-time Jacobian: two scalar unknowns after the n of the
 * field, and the two conditions that fix them.
 *
 * @param columns the derivatives of the n equations in the scalars
 * @param rows the conditions, each over all n + 2 unknowns
 */
public record Border(double[][] columns, double[][] rows) {
  /** Shorter vectors stay in plain Java, so that small systems never load BLAS. */
  private static final int LONG = 32768;

  /** The whole matrix, from the product with its inner part. */
  public LinearOperator around(LinearOperator inner) {
    int n = columns[0].length;
    boolean[] used = {hasField(columns[0]), hasField(columns[1])};
    boolean[] spans = {hasField(rows[0]), hasField(rows[1])};
    return (in, out) -> {
      inner.apply(in, out);
      double[] products = rowsTimesField(spans, in);
      addMultiples(used, new double[] {in[n], in[n + 1]}, columns, out);
      for (int r = 0; r < 2; r++) {
        out[n + r] = products[r] + rows[r][n] * in[n] + rows[r][n + 1] * in[n + 1];
      }
    };
  }

  /** The inverse of the whole by block elimination, from an inverse of the inner part. */
  public LinearOperator inverse(LinearOperator innerInverse) {
    int n = columns[0].length;
    boolean[] used = {hasField(columns[0]), hasField(columns[1])};
    boolean[] spans = {hasField(rows[0]), hasField(rows[1])};
    double[][] solved = new double[2][];
    double[][] schur = new double[2][2];
    for (int c = 0; c < 2; c++) {
      solved[c] = used[c] ? new double[n] : columns[c];
      if (used[c]) {
        innerInverse.apply(columns[c], solved[c]);
      }
      for (int r = 0; r < 2; r++) {
        schur[r][c] = rows[r][n + c] - Vectors.dot(solved[c], rows[r]);
      }
    }
    double determinant = schur[0][0] * schur[1][1] - schur[0][1] * schur[1][0];
    return (in, out) -> {
      innerInverse.apply(in, out);
      double[] products = rowsTimesField(spans, out);
      double first = in[n] - products[0];
      double second = in[n + 1] - products[1];
      out[n] = (schur[1][1] * first - schur[0][1] * second) / determinant;
      out[n + 1] = (schur[0][0] * second - schur[1][0] * first) / determinant;
      addMultiples(used, new double[] {-out[n], -out[n + 1]}, solved, out);
    };
  }

  private boolean hasField(double[] vector) {
    for (int i = 0; i < columns[0].length; i++) {
      if (vector[i] != 0) {
        return true;
      }
    }
    return false;
  }

  private double[] rowsTimesField(boolean[] spans, double[] x) {
    int n = columns[0].length;
    double[][] parts = new double[(n + LONG - 1) / LONG][2];
    Workers.forEach(
        parts.length,
        p -> {
          int from = p * LONG;
          int count = Math.min(LONG, n - from);
          for (int r = 0; r < 2; r++) {
            if (spans[r] && n > LONG) {
              parts[p][r] = Natives.blas().ddot(count, rows[r], from, 1, x, from, 1);
            } else if (spans[r]) {
              parts[p][r] = Vectors.dot(rows[r], x, n);
            }
          }
        });
    double[] products = new double[2];
    for (double[] part : parts) {
      Vectors.combine(1, products, 1, part, products);
    }
    return products;
  }

  private void addMultiples(boolean[] used, double[] factors, double[][] vectors, double[] out) {
    int n = columns[0].length;
    Workers.forEach(
        (n + LONG - 1) / LONG,
        p -> {
          int to = Math.min(n, (p + 1) * LONG);
          for (int c = 0; c < 2; c++) {
            double factor = factors[c];
            double[] vector = vectors[c];
            for (int i = used[c] ? p * LONG : to; i < to; i++) {
              out[i] += factor * vector[i];
            }
          }
        });
  }
}
