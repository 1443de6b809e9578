package org.floq.krylov.internal.ordering;

import java.util.Arrays;

/**
 * Orders a small part of a graph by least degree, on the elimination graph held as bit sets. The
 * part's neighbours, which are eliminated later, count in the degrees but are not ordered.
 */
final class MinimumDegree {
  private final int size;
  private final int words;

  /** For each vertex of the part, itself and its neighbours: first the part, then the rest. */
  private final long[] rows;

  /** -1 once a vertex is eliminated. */
  private final int[] degree;

  private MinimumDegree(AdjacencyGraph graph, int[] vertices, int[] local) {
    size = vertices.length;
    int[] known = Arrays.copyOf(vertices, size + Arrays.stream(vertices).map(graph::degree).sum());
    for (int i = 0; i < size; i++) {
      local[vertices[i]] = i;
    }
    int count = size;
    for (int vertex : vertices) {
      for (int k = graph.start[vertex]; k < graph.start[vertex + 1]; k++) {
        if (local[graph.neighbours[k]] < 0) {
          known[count] = graph.neighbours[k];
          local[known[count]] = count++;
        }
      }
    }
    words = (count + 63) / 64;
    rows = new long[size * words];
    degree = new int[size];
    for (int i = 0; i < size; i++) {
      rows[i * words + i / 64] |= 1L << i;
      for (int k = graph.start[vertices[i]]; k < graph.start[vertices[i] + 1]; k++) {
        int j = local[graph.neighbours[k]];
        rows[i * words + j / 64] |= 1L << j;
      }
      degree[i] = graph.degree(vertices[i]);
    }
    for (int i = 0; i < count; i++) {
      local[known[i]] = -1;
    }
  }

  /** The vertices in order. {@code local} is work space: all -1, before and after. */
  static int[] order(AdjacencyGraph graph, int[] vertices, int[] local) {
    MinimumDegree part = new MinimumDegree(graph, vertices, local);
    int[] order = new int[vertices.length];
    for (int i = 0; i < order.length; i++) {
      int next = part.cheapest();
      part.eliminate(next);
      order[i] = vertices[next];
    }
    return order;
  }

  private int cheapest() {
    int best = -1;
    for (int v = 0; v < size; v++) {
      if (degree[v] >= 0 && (best < 0 || degree[v] < degree[best])) {
        best = v;
      }
    }
    return best;
  }

  private void eliminate(int vertex) {
    for (int word = 0; word * 64 < size; word++) {
      for (long bits = rows[vertex * words + word]; bits != 0; bits &= bits - 1) {
        int other = word * 64 + Long.numberOfTrailingZeros(bits);
        if (other < size && other != vertex) {
          join(other, vertex);
        }
      }
    }
    degree[vertex] = -1;
  }

  private void join(int vertex, int eliminated) {
    int count = 0;
    for (int word = 0; word < words; word++) {
      rows[vertex * words + word] |= rows[eliminated * words + word];
      count += Long.bitCount(rows[vertex * words + word]);
    }
    rows[vertex * words + eliminated / 64] &= ~(1L << eliminated);
    degree[vertex] = count - 2;
  }
}
