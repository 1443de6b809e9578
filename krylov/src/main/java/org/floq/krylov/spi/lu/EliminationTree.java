package org.floq.krylov.spi.lu;

import java.util.Arrays;
import org.floq.krylov.internal.ordering.AdjacencyGraph;

/**
 * The elimination tree of an ordered graph, with its nodes merged into fronts. A child joins its
 * parent when the zeros that this stores cost less time than a front of its own would.
 */
final class EliminationTree {
  /**
   * What a front costs beside its entries, in entries of L: a fixed part, and some for each row.
   */
  private static final int FRONT_COST = 80;

  private static final double ROW_COST = 0.5;

  private final int[] order;
  private final int[] parent;

  /** The entries of each column of L below the diagonal. */
  private final int[] below;

  /** The pivots of the front that a node heads; 0 once it has joined its parent. */
  private final int[] pivots;

  private final int[] firstChild;
  private final int[] nextSibling;

  /**
   * Fronts in postorder. Front f eliminates {@code order[first[f]]} up to {@code order[first[f +
   * 1]]}; a root has the parent -1.
   */
  record Fronts(int[] order, int[] first, int[] parent) {}

  private EliminationTree(AdjacencyGraph graph, int[] order) {
    int n = order.length;
    this.order = order;
    parent = new int[n];
    below = new int[n];
    pivots = new int[n];
    firstChild = new int[n];
    nextSibling = new int[n];
    Arrays.fill(parent, -1);
    Arrays.fill(firstChild, -1);
    int[] place = inverse(order);
    int[] visitor = new int[n];
    for (int row = 0; row < n; row++) {
      visitor[row] = row;
      for (int k = graph.start()[order[row]]; k < graph.start()[order[row] + 1]; k++) {
        climb(place[graph.neighbours()[k]], row, visitor);
      }
    }
  }

  static Fronts fronts(AdjacencyGraph graph, int[] order) {
    EliminationTree tree = new EliminationTree(graph, order);
    for (int node = 0; node < order.length; node++) {
      tree.absorbChildren(node);
    }
    Fronts fronts = tree.postorder();
    alignPivots(graph, fronts);
    return fronts;
  }

  /**
   * Sorts each front's pivots by their earliest neighbour. A separator then runs along the parts
   * that it borders, and their borders become a few runs of consecutive places.
   */
  private static void alignPivots(AdjacencyGraph graph, Fronts fronts) {
    int[] order = fronts.order;
    int[] place = inverse(order);
    long[] keys = new long[order.length];
    for (int i = 0; i < order.length; i++) {
      long earliest = i;
      for (int k = graph.start()[order[i]]; k < graph.start()[order[i] + 1]; k++) {
        earliest = Math.min(earliest, place[graph.neighbours()[k]]);
      }
      keys[i] = earliest << 32 | order[i];
    }
    for (int front = 0; front < fronts.parent.length; front++) {
      Arrays.sort(keys, fronts.first[front], fronts.first[front + 1]);
    }
    Arrays.setAll(order, i -> (int) keys[i]);
  }

  static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int i = 0; i < inverse.length; i++) {
      inverse[permutation[i]] = i;
    }
    return inverse;
  }

  /** A row of L has an entry in every column on the paths from its entries in A up to itself. */
  private void climb(int column, int row, int[] visitor) {
    for (int node = column; node < row && visitor[node] != row; node = parent[node]) {
      visitor[node] = row;
      below[node]++;
      if (parent[node] < 0) {
        parent[node] = row;
        nextSibling[node] = firstChild[row];
        firstChild[row] = node;
      }
    }
  }

  private void absorbChildren(int node) {
    pivots[node] = 1;
    while (true) {
      int best = -1;
      double most = 0;
      for (int child = firstChild[node]; child >= 0; child = nextSibling[child]) {
        double zeros = (double) pivots[child] * (pivots[node] + below[node] - below[child]);
        double saving = FRONT_COST + ROW_COST * below[child] - zeros;
        if (pivots[child] > 0 && saving > most) {
          best = child;
          most = saving;
        }
      }
      if (best < 0) {
        return;
      }
      pivots[node] += pivots[best];
      pivots[best] = 0;
    }
  }

  private Fronts postorder() {
    int n = order.length;
    int[] head = new int[n];
    int[] subtree = new int[n];
    for (int node = 0; node < n; node++) {
      subtree[node] += pivots[node] > 0 ? 1 : 0;
      if (parent[node] >= 0) {
        subtree[parent[node]] += subtree[node];
      }
    }
    int count = (int) Arrays.stream(pivots).filter(p -> p > 0).count();
    // From the roots down, each front takes the last free number in its parent's range.
    int[] number = new int[n];
    int[] free = new int[n + 1];
    free[n] = count;
    int[] first = new int[count + 1];
    int[] frontParent = new int[count];
    for (int node = n - 1; node >= 0; node--) {
      int above = parent[node] < 0 ? n : head[parent[node]];
      head[node] = pivots[node] > 0 ? node : above;
      if (pivots[node] > 0) {
        number[node] = free[above] - 1;
        free[node] = number[node];
        free[above] -= subtree[node];
        first[number[node] + 1] = pivots[node];
        frontParent[number[node]] = above == n ? -1 : number[above];
      }
    }
    for (int front = 0; front < count; front++) {
      first[front + 1] += first[front];
    }
    int[] next = first.clone();
    int[] renumbered = new int[n];
    for (int node = 0; node < n; node++) {
      renumbered[next[number[head[node]]]++] = order[node];
    }
    return new Fronts(renumbered, first, frontParent);
  }
}
