package org.floq.core.internal.user;

import java.util.Arrays;
import org.floq.krylov.internal.sparse.SparsePattern;

/** Collects the places of entries, in any order and with repeats. */
final class PatternBuilder {
  private final int[][] rows;
  private final int[] counts;

  PatternBuilder(int size) {
    rows = new int[size][4];
    counts = new int[size];
  }

  void add(int row, int column) {
    if (counts[row] == rows[row].length) {
      rows[row] = Arrays.copyOf(rows[row], 2 * counts[row]);
    }
    rows[row][counts[row]++] = column;
  }

  void addAll(SparsePattern pattern) {
    for (int i = 0; i < pattern.size(); i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        add(i, pattern.columns()[k]);
      }
    }
  }

  SparsePattern build() {
    int[][] exact = new int[rows.length][];
    Arrays.setAll(exact, i -> Arrays.copyOf(rows[i], counts[i]));
    return SparsePattern.ofRows(exact);
  }
}
