package org.floq.krylov.spi;

import java.util.Arrays;

/** A sparse matrix on a pattern of its own, from which the explicit zeros have been dropped. */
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
}
