package org.floq.krylov.internal.ordering;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One level of a multilevel partition. The weight of a vertex or an edge counts those of the
 * original graph that were merged into it.
 */
final class CoarseGraph {
  final AdjacencyGraph graph;
  final int[] weight;
  final int totalWeight;

  /** For each vertex of the next finer level, the vertex here that it went into. */
  final int[] fromFiner;

  private final int[] edgeWeight;

  private CoarseGraph(
      AdjacencyGraph graph, int[] weight, int[] edgeWeight, int totalWeight, int[] fromFiner) {
    this.graph = graph;
    this.weight = weight;
    this.edgeWeight = edgeWeight;
    this.totalWeight = totalWeight;
    this.fromFiner = fromFiner;
  }

  static CoarseGraph finest(AdjacencyGraph graph, int[] weight) {
    int total = Arrays.stream(weight).sum();
    return new CoarseGraph(graph, weight, ones(graph.start[graph.size]), total, new int[0]);
  }

  static int[] ones(int count) {
    int[] ones = new int[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** Contracts a matching of heavy edges, making no vertex heavier than {@code heaviest}. */
  CoarseGraph coarsen(int heaviest, SplittableRandom random) {
    int[] mate = match(heaviest, random);
    int[] coarse = new int[graph.size];
    int size = 0;
    for (int v = 0; v < graph.size; v++) {
      coarse[v] = mate[v] < v ? coarse[mate[v]] : size++;
    }
    int edges = graph.start[graph.size];
    CoarseGraph level =
        new CoarseGraph(
            new AdjacencyGraph(size, new int[size + 1], new int[edges]),
            new int[size],
            new int[edges],
            totalWeight,
            coarse);
    int[] place = new int[size];
    Arrays.fill(place, -1);
    for (int v = 0; v < graph.size; v++) {
      if (mate[v] >= v) {
        level.graph.start[coarse[v] + 1] = level.graph.start[coarse[v]];
        level.absorb(this, v, place);
        if (mate[v] != v) {
          level.absorb(this, mate[v], place);
        }
      }
    }
    return level;
  }

  /** Adds a finer vertex to the last one here; {@code place} finds the edges that one has. */
  private void absorb(CoarseGraph finer, int vertex, int[] place) {
    int into = fromFiner[vertex];
    int first = graph.start[into];
    int end = graph.start[into + 1];
    for (int k = finer.graph.start[vertex]; k < finer.graph.start[vertex + 1]; k++) {
      int other = fromFiner[finer.graph.neighbours[k]];
      if (other != into) {
        if (place[other] < first) {
          place[other] = end;
          graph.neighbours[end++] = other;
        }
        edgeWeight[place[other]] += finer.edgeWeight[k];
      }
    }
    graph.start[into + 1] = end;
    weight[into] += finer.weight[vertex];
  }

  private int[] match(int heaviest, SplittableRandom random) {
    int[] visits = new int[graph.size];
    for (int i = 0; i < visits.length; i++) {
      int j = random.nextInt(i + 1);
      visits[i] = visits[j];
      visits[j] = i;
    }
    int[] mate = new int[graph.size];
    Arrays.fill(mate, -1);
    for (int v : visits) {
      if (mate[v] < 0) {
        int best = bestMate(v, mate, heaviest - weight[v]);
        mate[v] = best;
        mate[best] = v;
      }
    }
    return mate;
  }

  private int bestMate(int vertex, int[] mate, int room) {
    int best = vertex;
    int strongest = 0;
    for (int k = graph.start[vertex]; k < graph.start[vertex + 1]; k++) {
      int other = graph.neighbours[k];
      if (edgeWeight[k] > strongest && mate[other] < 0 && weight[other] <= room) {
        best = other;
        strongest = edgeWeight[k];
      }
    }
    return best;
  }
}
