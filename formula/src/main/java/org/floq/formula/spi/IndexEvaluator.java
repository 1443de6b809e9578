package org.floq.formula.spi;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * Evaluates the limits of sums and the offsets of shifts. They shape the Jacobian, so a parameter
 * that enters one keeps the value that the file gives it.
 */
final class IndexEvaluator {
  private final ExpressionGraph graph;
  private final double[] parameters;
  private final Map<Expression, Expression> folded = new HashMap<>();
  private final Map<Integer, SourceLine> frozen = new HashMap<>();

  IndexEvaluator(ExpressionGraph graph, double[] parameters) {
    this.graph = graph;
    this.parameters = parameters;
  }

  /** The value without its fraction, as in XPPAUT. */
  int of(Expression root, SourceLine line) {
    if (root.degree() > 0 || root.timed()) {
      throw line.error("the range of a sum or a shift cannot depend on a variable or on t.");
    }
    Deque<Expression> pending = new ArrayDeque<>();
    pending.push(root);
    Expression value = root;
    while (!pending.isEmpty()) {
      Expression node = pending.pop();
      value = folded.getOrDefault(node, node);
      if (value.op() == Operation.PARAMETER) {
        frozen.putIfAbsent((int) node.value(), line);
        value = graph.constant(parameters[(int) node.value()]);
      } else if (!value.isConstant()) {
        value = foldOrDefer(node, pending);
      }
      folded.put(node, value);
    }
    if (!(Math.abs(value.value()) < Integer.MAX_VALUE)) {
      throw line.error("a sum or a shift reaches " + value.value() + ", which is past the limit.");
    }
    return (int) value.value();
  }

  /** The constant if the operands are known; else the node, to be met again after them. */
  private Expression foldOrDefer(Expression node, Deque<Expression> pending) {
    Expression[] operands = node.operands().clone();
    for (int i = 0; i < operands.length; i++) {
      operands[i] = folded.getOrDefault(operands[i], operands[i]);
      if (!operands[i].isConstant()) {
        pending.push(node);
        pending.push(operands[i]);
        return node;
      }
    }
    return graph.apply(node.op(), operands);
  }

  /** The indices of the parameters that were used, each with the first line that used it. */
  Map<Integer, SourceLine> frozen() {
    return frozen;
  }
}
