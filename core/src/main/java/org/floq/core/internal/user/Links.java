package org.floq.core.internal.user;

import java.util.Arrays;
import org.floq.krylov.spi.SparsePattern;

/** A growing list of numbers for each of many owners, most of which have few or none. */
public final class Links {
  private final int[][] lists;
  private final int[] sizes;

  public Links(int owners) {
    lists = new int[owners][];
    Arrays.fill(lists, new int[0]);
    sizes = new int[owners];
  }

  public void add(int owner, int number) {
    if (sizes[owner] == lists[owner].length) {
      lists[owner] = Arrays.copyOf(lists[owner], 2 * sizes[owner] + 1);
    }
    lists[owner][sizes[owner]++] = number;
  }

  public int[][] lists() {
    for (int i = 0; i < lists.length; i++) {
      if (sizes[i] < lists[i].length) {
        lists[i] = Arrays.copyOf(lists[i], sizes[i]);
      }
    }
    return lists;
  }

  /** Adds each row's columns to the list with its number. */
  void addAll(SparsePattern pattern) {
    for (int i = 0; i < pattern.size(); i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        add(i, pattern.columns()[k]);
      }
    }
  }

  /** The pattern whose rows hold these lists, in any order and with repeats, as columns. */
  public SparsePattern pattern() {
    return SparsePattern.ofRows(lists());
  }
}
