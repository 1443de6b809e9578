package org.floq.core.internal.user;

import java.util.Arrays;
import org.floq.krylov.spi.SparsePattern;

/**
 * Groups of columns that share no row, so that one evaluation of f can move a whole group (Curtis,
 * Powell and Reid).
 *
 * @param colours the group of each column
 * @param entries for each group, the places of its columns' entries in the pattern
 * @param rows the row of each entry of the pattern
 */
record ColumnColouring(int[] colours, int[][] entries, int[] rows) {
  /** The greedy colouring of a pattern with {@code width} columns. */
  static ColumnColouring of(SparsePattern pattern, int width) {
    int[] start = pattern.rowStart();
    int[] rows = new int[pattern.entries()];
    int longest = 0;
    for (int i = 0; i < pattern.size(); i++) {
      Arrays.fill(rows, start[i], start[i + 1], i);
      longest = Math.max(longest, start[i + 1] - start[i]);
    }
    int[] colours = new int[width];
    if (2 * longest > width) {
      // A nearly full row leaves little to gain, and makes the search slow.
      Arrays.setAll(colours, j -> j);
    } else {
      colourGreedily(pattern, rows, colours);
    }
    int[] entryColours = new int[rows.length];
    Arrays.setAll(entryColours, k -> colours[pattern.columns()[k]]);
    int count = Arrays.stream(colours).max().orElse(0) + 1;
    return new ColumnColouring(colours, placesOf(entryColours, count), rows);
  }

  private static void colourGreedily(SparsePattern pattern, int[] rows, int[] colours) {
    int[] start = pattern.rowStart();
    int[] columns = pattern.columns();
    int[][] byColumn = placesOf(columns, colours.length);
    int[] barredFor = new int[colours.length];
    Arrays.fill(barredFor, -1);
    for (int j = 0; j < colours.length; j++) {
      for (int entry : byColumn[j]) {
        for (int k = start[rows[entry]]; k < entry; k++) {
          barredFor[colours[columns[k]]] = j;
        }
      }
      while (barredFor[colours[j]] == j) {
        colours[j]++;
      }
    }
  }

  /** For each key below {@code count}, where it stands in {@code keys}. */
  private static int[][] placesOf(int[] keys, int count) {
    int[] sizes = new int[count];
    for (int key : keys) {
      sizes[key]++;
    }
    int[][] places = new int[count][];
    Arrays.setAll(places, key -> new int[sizes[key]]);
    for (int k = keys.length - 1; k >= 0; k--) {
      places[keys[k]][--sizes[keys[k]]] = k;
    }
    return places;
  }

  int count() {
    return entries.length;
  }
}
