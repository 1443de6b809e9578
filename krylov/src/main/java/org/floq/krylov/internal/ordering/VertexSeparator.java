package org.floq.krylov.internal.ordering;

import java.util.Arrays;

/**
 * Two sides, 0 and 1, with no edge between them, and the vertices in the middle that part them.
 *
 * <p>It is improved in the manner of Fiduccia and Mattheyses. A pass moves middle vertices to one
 * side, best first, which draws their neighbours on the other side into the middle; it goes on
 * through worse states for a while, and then returns to the best it saw.
 */
final class VertexSeparator {
  static final byte MIDDLE = 2;

  /** A pass gives up after this many fruitless moves for each vertex that was in the middle. */
  private static final int PATIENCE = 4;

  /** The most of the graph that a move may bring one side to. */
  private static final double SHARE = 0.75;

  private static final int MOST_PASSES = 20;

  final byte[] side;
  private final CoarseGraph level;
  private final int[] weights = new int[3];
  private final GainQueue queue;

  /** The moves of a pass: v for a vertex that left the middle, ~v for one that entered it. */
  private final int[] moves;

  private int moveCount;

  private VertexSeparator(CoarseGraph level, byte[] side) {
    this.level = level;
    this.side = side;
    queue = new GainQueue(side.length);
    moves = new int[2 * side.length];
    for (int v = 0; v < side.length; v++) {
      weights[side[v]] += level.weight[v];
    }
  }

  /** Grows side 0 from one vertex, by the moves that keep the middle lightest. */
  static VertexSeparator grownFrom(CoarseGraph level, int root) {
    byte[] side = new byte[level.graph.size];
    Arrays.fill(side, (byte) 1);
    side[root] = MIDDLE;
    VertexSeparator separator = new VertexSeparator(level, side);
    separator.pass((byte) 0, side.length);
    separator.refine();
    return separator;
  }

  /** This separator carried to the level that its own was made from, and improved there. */
  VertexSeparator refinedOn(CoarseGraph finer) {
    byte[] fine = new byte[finer.graph.size];
    for (int v = 0; v < fine.length; v++) {
      fine[v] = side[level.fromFiner[v]];
    }
    VertexSeparator separator = new VertexSeparator(finer, fine);
    separator.refine();
    return separator;
  }

  /** The middle's weight over the product of the sides', so that balance has a price. */
  double cost() {
    return weights[MIDDLE] / ((weights[0] + 1e-3) * (weights[1] + 1e-3));
  }

  private void refine() {
    int to = weights[0] < weights[1] ? 0 : 1;
    for (int idle = 0, passes = 0; idle < 2 && passes < MOST_PASSES; passes++, to = 1 - to) {
      idle = pass((byte) to, 0) ? 0 : idle + 1;
    }
  }

  private boolean pass(byte to, int leastPatience) {
    queue.clear();
    int middle = 0;
    for (int v = 0; v < side.length; v++) {
      if (side[v] == MIDDLE) {
        queue.add(v, gain(v, 1 - to));
        middle++;
      }
    }
    int patience = Math.max(leastPatience, PATIENCE * middle);
    double best = cost();
    int bestCount = 0;
    moveCount = 0;
    for (int idle = 0; idle < patience && !queue.isEmpty(); idle++) {
      int vertex = queue.removeBest();
      if (weights[to] + level.weight[vertex] > SHARE * level.totalWeight) {
        break;
      }
      move(vertex, to);
      if (cost() < best) {
        best = cost();
        bestCount = moveCount;
        idle = 0;
      }
    }
    while (moveCount > bestCount) {
      int move = moves[--moveCount];
      put(move < 0 ? ~move : move, move < 0 ? (byte) (1 - to) : MIDDLE);
    }
    return bestCount > 0;
  }

  /** How much lighter the middle gets when a vertex leaves it, away from side {@code from}. */
  private int gain(int vertex, int from) {
    AdjacencyGraph graph = level.graph;
    int gain = level.weight[vertex];
    for (int k = graph.start[vertex]; k < graph.start[vertex + 1]; k++) {
      int other = graph.neighbours[k];
      gain -= side[other] == from ? level.weight[other] : 0;
    }
    return gain;
  }

  private void move(int vertex, byte to) {
    AdjacencyGraph graph = level.graph;
    put(vertex, to);
    moves[moveCount++] = vertex;
    for (int k = graph.start[vertex]; k < graph.start[vertex + 1]; k++) {
      if (side[graph.neighbours[k]] == 1 - to) {
        drawIn(graph.neighbours[k], 1 - to);
      }
    }
  }

  private void drawIn(int vertex, int from) {
    AdjacencyGraph graph = level.graph;
    int gain = level.weight[vertex];
    for (int k = graph.start[vertex]; k < graph.start[vertex + 1]; k++) {
      int other = graph.neighbours[k];
      if (side[other] == from) {
        gain -= level.weight[other];
      } else if (side[other] == MIDDLE) {
        queue.raise(other, level.weight[vertex]);
      }
    }
    put(vertex, MIDDLE);
    moves[moveCount++] = ~vertex;
    queue.add(vertex, gain);
  }

  private void put(int vertex, byte where) {
    weights[side[vertex]] -= level.weight[vertex];
    weights[where] += level.weight[vertex];
    side[vertex] = where;
  }
}
