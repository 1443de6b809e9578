package org.floq.core.internal.user;

import java.util.Arrays;
import org.floq.krylov.spi.SparsePattern;

/** Collects the entries of a sparse pattern, in any order and with repeats. */
final class PatternBuilder {
  private final int[][] rows;
  private final int[] sizes;

  PatternBuilder(int size) {
    rows = new int[size][];
    Arrays.fill(rows, new int[0]);
    sizes = new int[size];
  }

  void add(int row, int column) {
    if (sizes[row] == rows[row].length) {
      rows[row] = Arrays.copyOf(rows[row], 2 * sizes[row] + 1);
    }
    rows[row][sizes[row]++] = column;
  }

  void addAll(SparsePattern pattern) {
    for (int i = 0; i < pattern.size(); i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        add(i, pattern.columns()[k]);
      }
    }
  }

  SparsePattern pattern() {
    Arrays.setAll(rows, i -> Arrays.copyOf(rows[i], sizes[i]));
    return SparsePattern.ofRows(rows);
  }
}
