package org.floq.core.internal.ode;

import java.util.Arrays;

/** A growing list of numbers for each of many owners, most of which have few or none. */
final class Links {
  private final int[][] lists;
  private final int[] sizes;

  Links(int owners) {
    lists = new int[owners][];
    Arrays.fill(lists, new int[0]);
    sizes = new int[owners];
  }

  void add(int owner, int number) {
    if (sizes[owner] == lists[owner].length) {
      lists[owner] = Arrays.copyOf(lists[owner], 2 * sizes[owner] + 1);
    }
    lists[owner][sizes[owner]++] = number;
  }

  int[][] lists() {
    for (int i = 0; i < lists.length; i++) {
      if (sizes[i] < lists[i].length) {
        lists[i] = Arrays.copyOf(lists[i], sizes[i]);
      }
    }
    return lists;
  }
}
