package org.floq.formula.spi;

import java.util.Arrays;
import java.util.List;

/**
 * Exact derivatives of results along a direction in the state, as further nodes. The n components
 * of the direction follow those of the state, as further variables that are held.
 */
final class DirectionalDerivatives {
  private DirectionalDerivatives() {}

  static List<Expression> of(ExpressionGraph graph, List<Expression> results, int n) {
    ChainRule chainRule = new ChainRule(graph);
    Expression zero = graph.constant(0);
    Expression[] slopes = new Expression[graph.size()];
    for (Expression node : graph.needed(results)) {
      if (node.isLeaf()) {
        boolean varies = node.op() == Operation.STATE && node.value() < n;
        slopes[node.id()] = varies ? graph.input(Operation.STATE, n + (int) node.value()) : zero;
      } else {
        Expression[] inner =
            Arrays.stream(node.operands())
                .map(operand -> slopes[operand.id()])
                .toArray(Expression[]::new);
        slopes[node.id()] =
            Arrays.stream(inner).allMatch(slope -> slope.is(0))
                ? zero
                : chainRule.slope(node, inner);
      }
    }
    return results.stream().map(result -> slopes[result.id()]).toList();
  }
}
