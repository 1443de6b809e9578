package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.floq.core.internal.user.Links;

/**
 * Exact derivatives of a list of results, as further nodes. The derivative in one input is carried
 * forward through just those nodes that it reaches, so a sparse model costs little.
 */
final class Derivatives {
  private final Graph graph;
  private final Node zero;
  private final Node[] nodes;

  /** By node: the needed nodes that use it, and the results that it is. */
  private final int[][] users;

  private final int[][] rows;
  private final Node[] slopes;
  private int steps;

  /** A derivative that is not zero everywhere. */
  record Entry(int row, Node value) {}

  Derivatives(Graph graph, List<Node> results) {
    this.graph = graph;
    zero = graph.constant(0);
    nodes = new Node[graph.size()];
    var uses = new Links(nodes.length);
    for (Node node : graph.needed(results)) {
      nodes[node.id()] = node;
      for (Node operand : node.operands()) {
        uses.add(operand.id(), node.id());
      }
    }
    users = uses.lists();
    var places = new Links(nodes.length);
    for (int row = 0; row < results.size(); row++) {
      places.add(results.get(row).id(), row);
    }
    rows = places.lists();
    slopes = new Node[nodes.length];
    Arrays.fill(slopes, zero);
  }

  /** The derivatives in a variable or a parameter, in no particular order. */
  List<Entry> in(Node input) {
    List<Entry> entries = new ArrayList<>();
    List<Node> reached = new ArrayList<>();
    var pending = new PriorityQueue<Integer>();
    pending.add(input.id());
    for (int last = -1; !pending.isEmpty(); ) {
      int id = pending.remove();
      if (id == last) {
        continue;
      }
      last = id;
      if (input.op() == Op.STATE && ++steps > Limits.DERIVATIVE_STEPS) {
        throw new Limits.Exceeded(Limits.DERIVATIVE_STEPS, "steps to find its Jacobian");
      }
      Node node = id == input.id() ? input : nodes[id];
      Node slope = node == input ? graph.constant(1) : ChainRule.slope(graph, node, slopes(node));
      if (!slope.is(0)) {
        slopes[id] = slope;
        reached.add(node);
        for (int user : users[id]) {
          pending.add(user);
        }
        for (int row : rows[id]) {
          entries.add(new Entry(row, slope));
        }
      }
    }
    for (Node node : reached) {
      slopes[node.id()] = zero;
    }
    return entries;
  }

  private Node[] slopes(Node node) {
    Node[] found = new Node[node.operands().length];
    for (int i = 0; i < found.length; i++) {
      found[i] = slopes[node.operands()[i].id()];
    }
    return found;
  }
}
