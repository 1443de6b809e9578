package org.floq.sem2d.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.floq.krylov.spi.SparsePattern;

/** The pattern in which all unknowns of an element are coupled, and where each coupling lies. */
final class ElementPattern {
  private final SparsePattern pattern;

  /** By element and field. */
  private final Unknowns.ElementMap[][] maps;

  /** By element: its unknowns, rising and without repeats. */
  private final int[][] members;

  ElementPattern(Unknowns unknowns) {
    maps = new Unknowns.ElementMap[unknowns.elements()][unknowns.fields()];
    members = new int[maps.length][];
    List<List<int[]>> touching = new ArrayList<>();
    for (int row = 0; row < unknowns.dimension(); row++) {
      touching.add(new ArrayList<>(1));
    }
    for (int e = 0; e < maps.length; e++) {
      for (int f = 0; f < unknowns.fields(); f++) {
        maps[e][f] = unknowns.map(f, e);
      }
      members[e] = union(Arrays.stream(maps[e]).map(Unknowns.ElementMap::unknowns).toList());
      for (int row : members[e]) {
        touching.get(row).add(members[e]);
      }
    }
    Map<List<int[]>, int[]> unions = new HashMap<>();
    int[][] rows = new int[unknowns.dimension()][];
    Arrays.setAll(rows, row -> unions.computeIfAbsent(touching.get(row), ElementPattern::union));
    pattern = SparsePattern.ofRows(rows);
  }

  SparsePattern pattern() {
    return pattern;
  }

  Unknowns.ElementMap map(int element, int f) {
    return maps[element][f];
  }

  /** The places of an element's unknowns of one field among all of its unknowns; −1 for none. */
  int[] ranks(int element, int f) {
    return Arrays.stream(maps[element][f].unknowns())
        .map(unknown -> unknown < 0 ? -1 : Arrays.binarySearch(members[element], unknown))
        .toArray();
  }

  /** Writes, by rank, where a row of an element has its entries for the element's unknowns. */
  void locate(int element, int row, int[] places) {
    int[] columns = pattern.columns();
    int[] wanted = members[element];
    for (int rank = 0, place = pattern.rowStart()[row]; rank < wanted.length; rank++) {
      while (columns[place] != wanted[rank]) {
        place++;
      }
      places[rank] = place;
    }
  }

  private static int[] union(List<int[]> sets) {
    return sets.stream()
        .flatMapToInt(Arrays::stream)
        .filter(unknown -> unknown >= 0)
        .sorted()
        .distinct()
        .toArray();
  }
}
