package org.floq.krylov.internal.ordering;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A graph's vertices in groups that have the same neighbours, themselves included, such as the
 * unknowns inside a spectral element. A group can be ordered as one heavy vertex (Ashcraft 1995).
 */
final class Supervertices {
  /** The first vertex of each group, and the group's size. */
  final int[] leaders;

  final int[] sizes;
  private final int[] groups;

  /** Neighbourhoods are compared by a hash. A collision would only make the order worse. */
  Supervertices(AdjacencyGraph graph) {
    long[] keys = new SplittableRandom(1).longs(graph.size).toArray();
    Map<Long, Integer> known = new HashMap<>();
    int[] first = new int[graph.size];
    int[] counts = new int[graph.size];
    groups = new int[graph.size];
    for (int v = 0; v < graph.size; v++) {
      long hash = keys[v];
      for (int k = graph.start[v]; k < graph.start[v + 1]; k++) {
        hash += keys[graph.neighbours[k]];
      }
      known.putIfAbsent(hash, known.size());
      groups[v] = known.getOrDefault(hash, 0);
      if (counts[groups[v]]++ == 0) {
        first[groups[v]] = v;
      }
    }
    leaders = Arrays.copyOf(first, known.size());
    sizes = Arrays.copyOf(counts, known.size());
  }

  /** The order of all vertices, from that of the groups. */
  int[] expand(int[] groupOrder) {
    int[] next = new int[sizes.length];
    int place = 0;
    for (int group : groupOrder) {
      next[group] = place;
      place += sizes[group];
    }
    int[] order = new int[groups.length];
    IntStream.range(0, groups.length).forEach(v -> order[next[groups[v]]++] = v);
    return order;
  }
}
