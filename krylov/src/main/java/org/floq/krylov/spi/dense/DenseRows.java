package org.floq.krylov.spi.dense;

import org.floq.krylov.spi.Vectors;

/**
 * Arithmetic on matrices that are arrays of rows. The JIT vectorises a loop only if its arrays
 * share one index, so products are written as sums of whole rows and not as dot products.
 */
public final class DenseRows {
  private DenseRows() {}

  /** y += Σ weights[k] rows[first + k]. Rows may be longer than y. */
  public static void addCombination(double[] weights, double[][] rows, int first, double[] y) {
    int k = 0;
    for (; k + 3 < weights.length; k += 4) {
      if (weights[k] != 0 || weights[k + 1] != 0 || weights[k + 2] != 0 || weights[k + 3] != 0) {
        addFour(weights, k, rows, first + k, y);
      }
    }
    for (; k < weights.length; k++) {
      if (weights[k] != 0) {
        Vectors.add(weights[k], rows[first + k], y);
      }
    }
  }

  /** A new array Σ weights[k] rows[k]. */
  public static double[] combination(double[] weights, double[][] rows) {
    double[] y = new double[rows[0].length];
    addCombination(weights, rows, 0, y);
    return y;
  }

  /** The dot products of x with the first rows. Four sums at once hide the latency of each. */
  static double[] products(double[][] rows, int count, double[] x) {
    double[] products = new double[count];
    int k = 0;
    for (; k + 3 < count; k += 4) {
      fourProducts(rows, k, x, products);
    }
    for (; k < count; k++) {
      products[k] = Vectors.dot(x, rows[k]);
    }
    return products;
  }

  public static double[][] transposed(double[][] rows) {
    double[][] columns = new double[rows[0].length][];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = new double[rows.length];
      for (int i = 0; i < rows.length; i++) {
        columns[j][i] = rows[i][j];
      }
    }
    return columns;
  }

  /** Four rows at once need a quarter of the loads and stores of y. */
  private static void addFour(double[] weights, int k, double[][] rows, int row, double[] y) {
    double w0 = weights[k];
    double w1 = weights[k + 1];
    double w2 = weights[k + 2];
    double w3 = weights[k + 3];
    double[] x0 = rows[row];
    double[] x1 = rows[row + 1];
    double[] x2 = rows[row + 2];
    double[] x3 = rows[row + 3];
    for (int j = 0; j < y.length; j++) {
      y[j] += (w0 * x0[j] + w1 * x1[j]) + (w2 * x2[j] + w3 * x3[j]);
    }
  }

  private static void fourProducts(double[][] rows, int k, double[] x, double[] products) {
    double[] a = rows[k];
    double[] b = rows[k + 1];
    double[] c = rows[k + 2];
    double[] d = rows[k + 3];
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (int j = 0; j < x.length; j++) {
      first += a[j] * x[j];
      second += b[j] * x[j];
      third += c[j] * x[j];
      fourth += d[j] * x[j];
    }
    products[k] = first;
    products[k + 1] = second;
    products[k + 2] = third;
    products[k + 3] = fourth;
  }
}
