package org.floq.sem2d.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.floq.krylov.spi.SparsePattern;

/** The pattern in which all unknowns of an element are coupled, and where each coupling lies. */
final class ElementPattern {
  private final SparsePattern pattern;

  /** By element: its unknowns, rising and without repeats. */
  private final int[][] members;

  private final Unknowns unknowns;

  ElementPattern(Unknowns unknowns, Function<Supplier<SparsePattern>, SparsePattern> sharing) {
    this.unknowns = unknowns;
    members = new int[unknowns.elements()][];
    Arrays.setAll(
        members,
        e ->
            union(
                IntStream.range(0, unknowns.fields())
                    .mapToObj(f -> unknowns.map(f, e).unknowns())
                    .toList()));
    pattern = sharing.apply(() -> couple(unknowns.dimension(), members));
  }

  private static SparsePattern couple(int dimension, int[][] members) {
    List<List<int[]>> touching = new ArrayList<>();
    for (int row = 0; row < dimension; row++) {
      touching.add(new ArrayList<>(1));
    }
    for (int[] element : members) {
      for (int row : element) {
        touching.get(row).add(element);
      }
    }
    Map<List<int[]>, int[]> unions = new HashMap<>();
    int[][] rows = new int[dimension][];
    Arrays.setAll(rows, row -> unions.computeIfAbsent(touching.get(row), ElementPattern::union));
    return SparsePattern.ofRows(rows);
  }

  SparsePattern pattern() {
    return pattern;
  }

  /** The places of an element's unknowns of one field among all of its unknowns; −1 for none. */
  int[] ranks(int element, int f) {
    return Arrays.stream(unknowns.map(f, element).unknowns())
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
