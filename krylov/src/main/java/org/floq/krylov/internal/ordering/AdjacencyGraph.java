package org.floq.krylov.internal.ordering;

import java.util.Arrays;
import org.floq.krylov.spi.SparsePattern;

/** An undirected graph without loops. The edges of v are start[v] up to start[v + 1]. */
public final class AdjacencyGraph {
  final int size;
  final int[] start;
  final int[] neighbours;

  AdjacencyGraph(int size, int[] start, int[] neighbours) {
    this.size = size;
    this.start = start;
    this.neighbours = neighbours;
  }

  /** The graph of A + Aᵀ. */
  public static AdjacencyGraph of(SparsePattern pattern) {
    int n = pattern.size();
    int[] rowStart = pattern.rowStart();
    int[] columns = pattern.columns();
    int[] end = new int[n + 1];
    for (int k = 0; k < pattern.entries(); k++) {
      end[columns[k] + 1]++;
    }
    for (int i = 0; i < n; i++) {
      end[i + 1] += end[i] + rowStart[i + 1] - rowStart[i];
    }
    int[] both = new int[end[n]];
    for (int i = 0; i < n; i++) {
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        both[end[i]++] = columns[k];
        both[end[columns[k]]++] = i;
      }
    }
    int[] start = new int[n + 1];
    int[] seenBy = new int[n];
    Arrays.fill(seenBy, -1);
    int count = 0;
    int k = 0;
    for (int i = 0; i < n; i++) {
      seenBy[i] = i;
      for (; k < end[i]; k++) {
        if (seenBy[both[k]] != i) {
          seenBy[both[k]] = i;
          both[count++] = both[k];
        }
      }
      start[i + 1] = count;
    }
    return new AdjacencyGraph(n, start, Arrays.copyOf(both, count));
  }

  public int size() {
    return size;
  }

  public int[] start() {
    return start;
  }

  public int[] neighbours() {
    return neighbours;
  }

  int degree(int vertex) {
    return start[vertex + 1] - start[vertex];
  }

  /** The graph among some vertices. {@code local} is work space: all -1, before and after. */
  AdjacencyGraph induced(int[] vertices, int[] local) {
    int edges = 0;
    for (int i = 0; i < vertices.length; i++) {
      local[vertices[i]] = i;
      edges += degree(vertices[i]);
    }
    int[] first = new int[vertices.length + 1];
    int[] kept = new int[edges];
    int count = 0;
    for (int i = 0; i < vertices.length; i++) {
      count = keepLocal(vertices[i], local, kept, count);
      first[i + 1] = count;
    }
    for (int vertex : vertices) {
      local[vertex] = -1;
    }
    return new AdjacencyGraph(vertices.length, first, kept);
  }

  private int keepLocal(int vertex, int[] local, int[] kept, int from) {
    int count = from;
    for (int k = start[vertex]; k < start[vertex + 1]; k++) {
      if (local[neighbours[k]] >= 0) {
        kept[count++] = local[neighbours[k]];
      }
    }
    return count;
  }

  /**
   * Appends to {@code queue}, from place {@code from}, the unseen vertices that {@code root}
   * reaches, in breadth-first order, and returns the new end of the queue.
   */
  int search(int root, boolean[] seen, int[] queue, int from) {
    int end = from;
    queue[end++] = root;
    seen[root] = true;
    for (int head = from; head < end; head++) {
      int vertex = queue[head];
      for (int k = start[vertex]; k < start[vertex + 1]; k++) {
        if (!seen[neighbours[k]]) {
          seen[neighbours[k]] = true;
          queue[end++] = neighbours[k];
        }
      }
    }
    return end;
  }
}
