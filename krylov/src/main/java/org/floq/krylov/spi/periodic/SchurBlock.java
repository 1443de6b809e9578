package org.floq.krylov.spi.periodic;

import java.util.Arrays;
import org.floq.krylov.spi.dense.DenseRows;

/**
 * A diagonal block of the periodic Schur form, multiplied out.
 *
 * @param from its first position
 * @param product the block's map over one period, by columns, divided by exp(logScale)
 */
record SchurBlock(int from, int size, double[] product, double logScale) {
  /** Multiplies the blocks of upper triangular factors, and then of the closure. */
  static SchurBlock of(int from, int size, double[][][] factors, double[][] closure) {
    // The product so far is diag(exp(logs)) upper, so that no row under- or overflows.
    double[] logs = new double[size];
    double[][] upper = new double[size][size];
    for (int i = 0; i < size; i++) {
      upper[i][i] = 1;
    }
    for (double[][] r : factors) {
      for (int i = 0; i < size; i++) {
        double[] row = r[from + i];
        double[] weights = new double[size - i - 1];
        for (int j = i + 1; j < size; j++) {
          if (row[from + j] != 0) {
            weights[j - i - 1] = row[from + j] / row[from + i] * Math.exp(logs[j] - logs[i]);
          }
        }
        DenseRows.addCombination(weights, upper, i + 1, upper[i]);
        logs[i] += Math.log(Math.abs(row[from + i]));
        for (int j = i; row[from + i] < 0 && j < size; j++) {
          upper[i][j] = -upper[i][j];
        }
      }
    }
    double logScale = Arrays.stream(logs).max().orElseThrow();
    double[] product = new double[size * size];
    for (int l = 0; l < size; l++) {
      double scale = Math.exp(logs[l] - logScale);
      for (int j = l; j < size; j++) {
        for (int i = 0; i < size; i++) {
          product[i + size * j] += closure[from + i][from + l] * scale * upper[l][j];
        }
      }
    }
    return new SchurBlock(from, size, product, logScale);
  }

  int end() {
    return from + size;
  }
}
