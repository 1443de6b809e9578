package org.floq.krylov.spi;

import java.util.Arrays;

/** A sparse matrix without the zeros that it has on a pattern shared with others. */
public record CompactMatrix(SparsePattern pattern, double[] values) {
  public static CompactMatrix nonzeros(SparsePattern pattern, double[] values) {
    int[] rowStart = new int[pattern.size() + 1];
    int[] columns = new int[pattern.entries()];
    double[] kept = new double[pattern.entries()];
    int count = 0;
    for (int i = 0; i < pattern.size(); i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        if (values[k] != 0) {
          columns[count] = pattern.columns()[k];
          kept[count++] = values[k];
        }
      }
      rowStart[i + 1] = count;
    }
    return new CompactMatrix(
        new SparsePattern(rowStart, Arrays.copyOf(columns, count)), Arrays.copyOf(kept, count));
  }

  /** y = A x, for vectors that start at the given places. */
  public void multiply(double[] x, int xOffset, double[] y, int yOffset) {
    int[] rowStart = pattern.rowStart();
    int[] columns = pattern.columns();
    for (int i = 0; i < rowStart.length - 1; i++) {
      double sum = 0;
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        sum += values[k] * x[xOffset + columns[k]];
      }
      y[yOffset + i] = sum;
    }
  }
}
