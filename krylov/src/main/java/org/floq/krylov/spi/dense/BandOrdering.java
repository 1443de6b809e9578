package org.floq.krylov.spi.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.floq.krylov.spi.SparsePattern;

/**
 * An order of the unknowns that brings a sparse matrix near its diagonal: that of Cuthill and
 * McKee, unless the given order is as good.
 *
 * @param position the new place of each unknown
 * @param reach the furthest that an entry then lies from the diagonal
 */
public record BandOrdering(int[] position, int reach) {
  private static final Map<SparsePattern, BandOrdering> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** The order for a pattern, which is analysed only once. */
  public static BandOrdering of(SparsePattern pattern) {
    return KNOWN.computeIfAbsent(pattern, BandOrdering::analyse);
  }

  private static BandOrdering analyse(SparsePattern pattern) {
    int n = pattern.size();
    BitSet[] neighbours = new BitSet[n];
    Arrays.setAll(neighbours, i -> new BitSet(n));
    for (int i = 0; i < n; i++) {
      for (int e = pattern.rowStart()[i]; e < pattern.rowStart()[i + 1]; e++) {
        neighbours[i].set(pattern.columns()[e]);
        neighbours[pattern.columns()[e]].set(i);
      }
    }
    BandOrdering best = measured(pattern, IntStream.range(0, n).toArray());
    if (best.reach <= 2) {
      return best;
    }
    List<Integer> byDegree = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    byDegree.sort(Comparator.comparingInt(i -> neighbours[i].cardinality()));
    // A search ends far from where it began, and so gives the next one a better start.
    int start = byDegree.get(0);
    for (int search = 0; search < 3; search++) {
      int[] order = breadthFirst(neighbours, byDegree, start);
      BandOrdering found = measured(pattern, order);
      best = found.reach < best.reach ? found : best;
      start = order[n - 1];
    }
    return best;
  }

  /** Neighbours are visited by rising degree, and so are the parts that are not connected. */
  private static int[] breadthFirst(BitSet[] neighbours, List<Integer> byDegree, int start) {
    int[] order = new int[neighbours.length];
    BitSet seen = new BitSet();
    order[0] = start;
    seen.set(start);
    for (int head = 0, count = 1; count < order.length; head++) {
      for (int i : byDegree) {
        if (!seen.get(i) && (head == count || neighbours[order[head]].get(i))) {
          order[count++] = i;
          seen.set(i);
        }
      }
    }
    return order;
  }

  private static BandOrdering measured(SparsePattern pattern, int[] order) {
    int[] position = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      position[order[k]] = k;
    }
    int reach = 0;
    for (int i = 0; i < order.length; i++) {
      for (int e = pattern.rowStart()[i]; e < pattern.rowStart()[i + 1]; e++) {
        reach = Math.max(reach, Math.abs(position[i] - position[pattern.columns()[e]]));
      }
    }
    return new BandOrdering(position, reach);
  }
}
