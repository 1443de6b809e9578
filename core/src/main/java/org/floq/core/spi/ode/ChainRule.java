package org.floq.core.spi.ode;

/**
 * The derivative of one node from those of its operands. A step has slope 0, and at a corner the
 * slope is that of the branch which gives the value.
 */
final class ChainRule {
  private ChainRule() {}

  static Node slope(Graph graph, Node node, Node[] slopes) {
    Node a = node.operands()[0];
    Node b = node.operands()[slopes.length - 1];
    Node da = slopes[0];
    Node db = slopes[slopes.length - 1];
    return switch (node.op()) {
      case ADD, SUBTRACT, NEGATE -> graph.apply(node.op(), slopes);
      case MULTIPLY -> graph.add(graph.multiply(da, b), graph.multiply(a, db));
      case DIVIDE -> graph.divide(graph.subtract(da, damped(graph, node, db)), b);
      case POWER -> power(graph, node, da, db);
      case IF -> graph.apply(Op.IF, a, slopes[1], db);
      case MAX -> graph.apply(Op.IF, graph.apply(Op.GREATER, a, b), da, db);
      case MIN -> graph.apply(Op.IF, graph.apply(Op.LESS, a, b), da, db);
      // mod(a, b) = a - k b, where the whole number k is (a - mod) / b.
      case MOD -> graph.subtract(da, graph.multiply(db, graph.divide(graph.subtract(a, node), b)));
      case ATAN2 ->
          graph.divide(
              graph.subtract(graph.multiply(b, da), graph.multiply(a, db)),
              graph.add(graph.multiply(a, a), graph.multiply(b, b)));
      case BESSEL_J, BESSEL_Y, BESSEL_I -> graph.multiply(db, bessel(graph, node.op(), a, b));
      case SQRT -> damped(graph, da, graph.divide(graph.constant(0.5), node));
      case EXP -> damped(graph, node, da);
      default -> graph.multiply(da, outer(graph, node, a));
    };
  }

  /** The derivative of a function of one argument, or 0 for a step of any kind. */
  private static Node outer(Graph graph, Node node, Node a) {
    Node one = graph.constant(1);
    return switch (node.op()) {
      case SIN -> graph.apply(Op.COS, a);
      case COS -> graph.negate(graph.apply(Op.SIN, a));
      case TAN -> graph.add(one, graph.multiply(node, node));
      case ASIN, ACOS ->
          graph.divide(
              graph.constant(node.op() == Op.ASIN ? 1 : -1),
              graph.apply(Op.SQRT, graph.multiply(graph.subtract(one, a), graph.add(one, a))));
      case ATAN -> graph.divide(one, graph.add(one, graph.multiply(a, a)));
      case SINH -> graph.apply(Op.COSH, a);
      case COSH -> graph.apply(Op.SINH, a);
      case TANH -> graph.subtract(one, graph.multiply(node, node));
      case LN -> graph.divide(one, a);
      case LOG10 -> graph.divide(graph.constant(1 / Math.log(10)), a);
      case ABS -> graph.apply(Op.SIGN, a);
      case ERF, ERFC ->
          graph.multiply(
              graph.constant((node.op() == Op.ERF ? 2 : -2) / Math.sqrt(Math.PI)),
              graph.apply(Op.EXP, graph.negate(graph.multiply(a, a))));
      case LOG_GAMMA -> graph.apply(Op.DIGAMMA, a);
      case LESS, GREATER, AT_MOST, AT_LEAST, EQUAL, UNEQUAL, AND, OR, NOT -> graph.constant(0);
      case SIGN, FLOOR, CEILING, HEAVISIDE -> graph.constant(0);
      default -> throw new IllegalStateException("No derivative of " + node.op());
    };
  }

  /** d(a^b) = b a^(b-1) da + a^b ln(a) db, with the limits that hold at a = 0. */
  private static Node power(Graph graph, Node node, Node da, Node db) {
    Node a = node.operands()[0];
    Node b = node.operands()[1];
    Node lowered = graph.apply(Op.POWER, a, graph.subtract(b, graph.constant(1)));
    return graph.add(
        damped(graph, da, damped(graph, b, lowered)),
        damped(graph, db, damped(graph, node, graph.apply(Op.LN, a))));
  }

  /** Half the difference of the neighbouring orders; for I, half their sum. */
  private static Node bessel(Graph graph, Op op, Node order, Node x) {
    Node n = graph.apply(Op.TRUNCATE, order);
    Node below = graph.apply(op, graph.subtract(n, graph.constant(1)), x);
    Node above = graph.apply(op, graph.add(n, graph.constant(1)), x);
    return graph.multiply(
        graph.constant(0.5), graph.apply(op == Op.BESSEL_I ? Op.ADD : Op.SUBTRACT, below, above));
  }

  private static Node damped(Graph graph, Node small, Node large) {
    return small.is(0) ? small : graph.apply(Op.DAMPED_PRODUCT, small, large);
  }
}
