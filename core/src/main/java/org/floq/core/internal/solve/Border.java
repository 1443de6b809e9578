package org.floq.core.internal.solve;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.blas.Natives;
import org.floq.krylov.spi.dense.DenseLu;

/**
 * The k columns and k rows around a matrix of order n: k scalar unknowns after the n others, and
 * the k conditions that fix them.
 *
 * <pre>
 * [ A        columns ]
 * [ rows ...         ]
 * </pre>
 *
 * @param columns the derivatives of the n equations in the scalars; at least one
 * @param rows the conditions, each over all n + k unknowns
 */
public record Border(double[][] columns, double[][] rows) {
  /** Shorter vectors stay in plain Java, so that small systems never load BLAS. */
  private static final int CHUNK = 32768;

  public int width() {
    return rows.length;
  }

  /** The whole matrix, from the product with A. */
  public LinearOperator around(LinearOperator inner) {
    int n = order();
    int[] usedColumns = nonzero(columns);
    int[] usedRows = nonzero(rows);
    return (in, out) -> {
      inner.apply(in, out);
      double[] scalars = Arrays.copyOfRange(in, n, n + width());
      double[] products = rowsTimes(usedRows, in);
      addMultiples(usedColumns, scalars, columns, out);
      for (int r = 0; r < width(); r++) {
        out[n + r] = products[r];
        for (int c = 0; c < width(); c++) {
          out[n + r] += rows[r][n + c] * scalars[c];
        }
      }
    };
  }

  /** The inverse of the whole by block elimination, from an inverse of A. */
  public LinearOperator inverse(LinearOperator innerInverse) {
    return inverse(innerInverse, new HashMap<>());
  }

  /**
   * The same for a rough inverse of A, for which those of a border nearby serve as well.
   *
   * @param known its images of the columns, by index; those that are missing are added
   */
  public LinearOperator inverse(LinearOperator innerInverse, Map<Integer, double[]> known) {
    int n = order();
    int k = width();
    int[] usedColumns = nonzero(columns);
    int[] usedRows = nonzero(rows);
    double[][] solved = columns.clone();
    for (int c : usedColumns) {
      solved[c] =
          known.computeIfAbsent(
              c,
              missing -> {
                double[] image = new double[n];
                innerInverse.apply(columns[c], image);
                return image;
              });
    }
    double[] schur = new double[k * k];
    Arrays.setAll(schur, e -> rows[e % k][n + e / k] - Vectors.dot(solved[e / k], rows[e % k]));
    LinearOperator schurInverse = DenseLu.of(k, schur);
    return (in, out) -> {
      innerInverse.apply(in, out);
      double[] side =
          Vectors.sum(1, Arrays.copyOfRange(in, n, n + k), -1, rowsTimes(usedRows, out));
      double[] scalars = new double[k];
      schurInverse.apply(side, scalars);
      System.arraycopy(scalars, 0, out, n, k);
      addMultiples(usedColumns, Vectors.scaled(-1, scalars), solved, out);
    };
  }

  private int order() {
    return columns[0].length;
  }

  /** Which of the vectors have an entry among their first n. A scalar that is held has none. */
  private int[] nonzero(double[][] vectors) {
    return IntStream.range(0, vectors.length)
        .filter(v -> Arrays.stream(vectors[v], 0, order()).anyMatch(entry -> entry != 0))
        .toArray();
  }

  /** The rows times the first n entries of x, summed in an order that threads do not change. */
  private double[] rowsTimes(int[] used, double[] x) {
    int n = order();
    double[][] parts = new double[(n + CHUNK - 1) / CHUNK][width()];
    Workers.forEach(
        parts.length,
        p -> {
          int from = p * CHUNK;
          for (int r : used) {
            parts[p][r] =
                n > CHUNK
                    ? Natives.blas().ddot(Math.min(CHUNK, n - from), rows[r], from, 1, x, from, 1)
                    : Vectors.dot(rows[r], x, n);
          }
        });
    double[] products = new double[width()];
    for (double[] part : parts) {
      Vectors.combine(1, products, 1, part, products);
    }
    return products;
  }

  private void addMultiples(int[] used, double[] factors, double[][] vectors, double[] out) {
    int n = order();
    Workers.forEach(
        (n + CHUNK - 1) / CHUNK,
        p -> {
          int to = Math.min(n, (p + 1) * CHUNK);
          for (int c : used) {
            double factor = factors[c];
            double[] vector = vectors[c];
            for (int i = p * CHUNK; i < to; i++) {
              out[i] += factor * vector[i];
            }
          }
        });
  }
}
