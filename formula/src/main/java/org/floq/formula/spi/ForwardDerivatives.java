package org.floq.formula.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Exact derivatives of a list of results, as further nodes. The derivative in one input is carried
 * forward through just those nodes that it reaches, so a sparse model costs little.
 */
final class ForwardDerivatives {
  private final ExpressionGraph graph;
  private final ChainRule chainRule;
  private final Expression zero;
  private final Expression[] nodes;

  /** For each node, the ids of the needed nodes that have it as an operand. */
  private final int[][] users;

  private final Map<Expression, List<Integer>> rows;
  private final Expression[] slopes;
  private int steps;

  /** A derivative that is not zero everywhere. */
  record Partial(int row, Expression value) {}

  ForwardDerivatives(ExpressionGraph graph, List<Expression> results) {
    this.graph = graph;
    chainRule = new ChainRule(graph);
    zero = graph.constant(0);
    nodes = new Expression[graph.size()];
    List<Expression> needed = graph.needed(results);
    int[] uses = new int[nodes.length];
    for (Expression node : needed) {
      nodes[node.id()] = node;
      for (Expression operand : node.operands()) {
        uses[operand.id()]++;
      }
    }
    users = new int[nodes.length][];
    Arrays.setAll(users, id -> new int[uses[id]]);
    for (Expression node : needed) {
      for (Expression operand : node.operands()) {
        users[operand.id()][--uses[operand.id()]] = node.id();
      }
    }
    rows = ExpressionGraph.places(results);
    slopes = new Expression[nodes.length];
    Arrays.fill(slopes, zero);
  }

  /** The derivatives in a variable or a parameter, in no particular order. */
  List<Partial> in(Expression input) {
    List<Partial> entries = new ArrayList<>();
    List<Expression> reached = new ArrayList<>();
    var pending = new PriorityQueue<Integer>();
    pending.add(input.id());
    for (int last = -1; !pending.isEmpty(); ) {
      int id = pending.remove();
      if (id == last) {
        continue;
      }
      last = id;
      if (input.op() == Operation.STATE && ++steps > FormulaLimits.DERIVATIVE_STEPS) {
        throw new FormulaLimits.Exceeded(
            FormulaLimits.DERIVATIVE_STEPS, "steps to find its Jacobian");
      }
      Expression node = id == input.id() ? input : nodes[id];
      Expression slope = node == input ? graph.constant(1) : chainRule.slope(node, slopes(node));
      if (!slope.is(0)) {
        slopes[id] = slope;
        reached.add(node);
        for (int user : users[id]) {
          pending.add(user);
        }
        for (int row : rows.getOrDefault(node, List.of())) {
          entries.add(new Partial(row, slope));
        }
      }
    }
    for (Expression node : reached) {
      slopes[node.id()] = zero;
    }
    return entries;
  }

  private Expression[] slopes(Expression node) {
    Expression[] found = new Expression[node.operands().length];
    Arrays.setAll(found, i -> slopes[node.operands()[i].id()]);
    return found;
  }
}
