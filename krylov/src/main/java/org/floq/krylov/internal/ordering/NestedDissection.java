package org.floq.krylov.internal.ordering;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.SplittableRandom;

/**
 * Orders a graph by splitting it with a small separator, which goes last, and ordering each side in
 * the same way. Separators are found on a coarsened graph and improved on the way back to the fine
 * one, as Karypis and Kumar proposed. The same graph always gets the same order.
 */
public final class NestedDissection {
  /** Parts up to this size are not split. */
  private static final int LEAF = 30;

  /** Nor are so few vertices, however heavy. */
  private static final int FEW = 9;

  /** Coarsening stops at this size, where separators are grown from several roots. */
  private static final int COARSEST = 60;

  private static final int ROOTS = 4;

  /**
   * Parts this large hold most of the work of a factorisation, so the better of two separators is
   * used.
   */
  private static final int LARGE = 4000;

  /** Groups of like vertices are merged if that makes the graph so many times smaller. */
  private static final int COMPRESSION = 3;

  private final AdjacencyGraph graph;
  private final int[] weight;
  private final int[] order;
  private final int[] local;
  private final Deque<Subgraph> parts = new ArrayDeque<>();
  private final SplittableRandom random = new SplittableRandom(1);

  /** Vertices that are to fill the order from place {@code first} on. */
  private record Subgraph(int[] vertices, int first) {}

  private NestedDissection(AdjacencyGraph graph, int[] weight) {
    this.weight = weight;
    this.graph = graph;
    order = new int[graph.size];
    local = new int[graph.size];
    Arrays.fill(local, -1);
  }

  /** The vertices in the order in which to eliminate them. */
  public static int[] order(AdjacencyGraph graph) {
    Supervertices groups = new Supervertices(graph);
    if (COMPRESSION * groups.leaders.length > graph.size) {
      return order(graph, CoarseGraph.ones(graph.size));
    }
    int[] local = new int[graph.size];
    Arrays.fill(local, -1);
    return groups.expand(order(graph.induced(groups.leaders, local), groups.sizes));
  }

  private static int[] order(AdjacencyGraph graph, int[] weight) {
    // Dense rows would be in every separator, and hide the structure of the rest.
    double dense = 10 * Math.sqrt(graph.size);
    int[] all = new int[graph.size];
    byte[] side = new byte[graph.size];
    for (int v = 0; v < graph.size; v++) {
      all[v] = v;
      side[v] = graph.degree(v) > dense ? VertexSeparator.MIDDLE : 0;
    }
    NestedDissection dissection = new NestedDissection(graph, weight);
    dissection.split(new Subgraph(all, 0), side);
    while (!dissection.parts.isEmpty()) {
      dissection.dissect(dissection.parts.pop());
    }
    return dissection.order;
  }

  private void dissect(Subgraph part) {
    int size = part.vertices.length;
    int[] weights = Arrays.stream(part.vertices).map(v -> weight[v]).toArray();
    if (size <= FEW || Arrays.stream(weights).sum() <= LEAF) {
      System.arraycopy(
          MinimumDegree.order(graph, part.vertices, local), 0, order, part.first, size);
      return;
    }
    AdjacencyGraph induced = graph.induced(part.vertices, local);
    if (!splitComponents(part, induced)) {
      CoarseGraph level = CoarseGraph.finest(induced, weights);
      VertexSeparator separator = separate(level);
      split(
          part, (level.totalWeight < LARGE ? separator : better(separator, separate(level))).side);
    }
  }

  private boolean splitComponents(Subgraph part, AdjacencyGraph induced) {
    boolean[] seen = new boolean[induced.size];
    int[] queue = new int[induced.size];
    int end = 0;
    for (int root = 0; root < induced.size; root++) {
      if (!seen[root]) {
        int from = end;
        end = induced.search(root, seen, queue, from);
        if (end - from == induced.size) {
          return false;
        }
        int[] component = new int[end - from];
        for (int i = from; i < end; i++) {
          component[i - from] = part.vertices[queue[i]];
        }
        parts.push(new Subgraph(component, part.first + from));
      }
    }
    return true;
  }

  private void split(Subgraph part, byte[] side) {
    int first = part.first;
    for (int which = 0; which <= VertexSeparator.MIDDLE; which++) {
      int[] chosen = new int[side.length];
      int count = 0;
      for (int v = 0; v < side.length; v++) {
        if (side[v] == which) {
          chosen[count++] = part.vertices[v];
        }
      }
      if (which == VertexSeparator.MIDDLE) {
        System.arraycopy(chosen, 0, order, first, count);
      } else {
        parts.push(new Subgraph(Arrays.copyOf(chosen, count), first));
      }
      first += count;
    }
  }

  private VertexSeparator separate(CoarseGraph level) {
    int size = level.graph.size;
    if (size > COARSEST) {
      CoarseGraph coarse = level.coarsen(2 * level.totalWeight / COARSEST, random);
      if (coarse.graph.size < 0.9 * size) {
        return separate(coarse).refinedOn(level);
      }
    }
    VertexSeparator best = VertexSeparator.grownFrom(level, random.nextInt(size));
    for (int i = 1; i < ROOTS; i++) {
      best = better(best, VertexSeparator.grownFrom(level, random.nextInt(size)));
    }
    return best;
  }

  private static VertexSeparator better(VertexSeparator first, VertexSeparator second) {
    return second.cost() < first.cost() ? second : first;
  }
}
