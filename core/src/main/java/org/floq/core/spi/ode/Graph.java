package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * All the operations of a model, each held once however often it is written. Constants are folded,
 * and zeros and ones dropped, as nodes are made. Not for several threads at once.
 */
final class Graph {
  /** Whole powers up to this one become products, which are faster and show their degree. */
  private static final int HIGHEST_PRODUCT = 16;

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Node> known = new HashMap<>();

  Node constant(double value) {
    return node(Op.CONSTANT, value);
  }

  /** The time, or the variable or parameter with this index. */
  Node input(Op op, int index) {
    return node(op, index);
  }

  Node apply(Op op, Node... operands) {
    boolean constant = true;
    for (Node operand : operands) {
      constant &= operand.isConstant();
    }
    if (constant) {
      return constant(op.fold(operands));
    }
    Node a = operands[0];
    Node b = operands[operands.length - 1];
    return switch (op) {
      case ADD -> a.is(0) ? b : b.is(0) ? a : commuting(op, a, b);
      case SUBTRACT -> b.is(0) ? a : a.is(0) ? negate(b) : node(op, 0, a, b);
      case MULTIPLY -> product(a, b);
      case DAMPED_PRODUCT -> a.isConstant() || b.isConstant() ? product(a, b) : node(op, 0, a, b);
      case DIVIDE -> a.is(0) || b.is(1) ? a : node(op, 0, a, b);
      case NEGATE -> a.op() == Op.NEGATE ? a.operands()[0] : node(op, 0, a);
      case POWER -> power(a, b);
      case IF -> operands[1] == b ? b : node(op, 0, operands);
      default -> node(op, 0, operands);
    };
  }

  Node add(Node a, Node b) {
    return apply(Op.ADD, a, b);
  }

  Node subtract(Node a, Node b) {
    return apply(Op.SUBTRACT, a, b);
  }

  Node multiply(Node a, Node b) {
    return apply(Op.MULTIPLY, a, b);
  }

  Node divide(Node a, Node b) {
    return apply(Op.DIVIDE, a, b);
  }

  Node negate(Node a) {
    return apply(Op.NEGATE, a);
  }

  int size() {
    return nodes.size();
  }

  /** The nodes that the results need, each after its operands. */
  List<Node> needed(List<Node> results) {
    var needed = new BitSet();
    for (Node result : results) {
      needed.set(result.id());
    }
    for (int id = needed.length() - 1; id >= 0; id = needed.previousSetBit(id - 1)) {
      for (Node operand : nodes.get(id).operands()) {
        needed.set(operand.id());
      }
    }
    List<Node> ordered = new ArrayList<>();
    for (int id = needed.nextSetBit(0); id >= 0; id = needed.nextSetBit(id + 1)) {
      ordered.add(nodes.get(id));
    }
    return ordered;
  }

  private Node product(Node a, Node b) {
    if (a.is(0) || b.is(1)) {
      return a;
    }
    if (b.is(0) || a.is(1)) {
      return b;
    }
    return a.is(-1) ? negate(b) : b.is(-1) ? negate(a) : commuting(Op.MULTIPLY, a, b);
  }

  private Node power(Node base, Node exponent) {
    int n = (int) exponent.value();
    if (!exponent.is(n) || n < -HIGHEST_PRODUCT || n > HIGHEST_PRODUCT) {
      return node(Op.POWER, 0, base, exponent);
    }
    if (n <= 0) {
      return n == 0 ? constant(1) : divide(constant(1), power(base, constant(-n)));
    }
    Node half = power(base, constant(n / 2));
    return multiply(multiply(half, half), n % 2 == 0 ? constant(1) : base);
  }

  private Node commuting(Op op, Node a, Node b) {
    return a.id() < b.id() ? node(op, 0, a, b) : node(op, 0, b, a);
  }

  private Node node(Op op, double value, Node... operands) {
    var node = new Node(nodes.size(), op, value, operands);
    Node earlier = known.get(node);
    if (earlier != null) {
      return earlier;
    }
    if (nodes.size() == Limits.OPERATIONS) {
      throw new Limits.Exceeded(Limits.OPERATIONS, "operations, its derivatives included");
    }
    known.put(node, node);
    nodes.add(node);
    return node;
  }
}
