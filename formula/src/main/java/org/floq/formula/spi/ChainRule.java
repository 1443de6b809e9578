package org.floq.formula.spi;

/**
 * The derivative of one node from those of its operands. A step has slope 0, and at a corner the
 * slope is that of the branch which gives the value.
 */
record ChainRule(ExpressionGraph graph) {

  Expression slope(Expression node, Expression[] slopes) {
    Expression a = node.operands()[0];
    Expression b = node.operands()[slopes.length - 1];
    Expression da = slopes[0];
    Expression db = slopes[slopes.length - 1];
    return switch (node.op()) {
      case ADD, SUBTRACT, NEGATE -> graph.apply(node.op(), slopes);
      case MULTIPLY -> graph.add(graph.multiply(da, b), graph.multiply(a, db));
      case DAMPED_PRODUCT -> graph.add(damped(da, b), damped(a, db));
      case DIGAMMA -> throw new FormulaException("lgamma has no second derivative here");
      case DIVIDE -> graph.divide(graph.subtract(da, damped(node, db)), b);
      case POWER -> power(node, da, db);
      case IF -> graph.apply(Operation.IF, a, slopes[1], db);
      case MAX -> graph.apply(Operation.IF, graph.apply(Operation.GREATER, a, b), da, db);
      case MIN -> graph.apply(Operation.IF, graph.apply(Operation.LESS, a, b), da, db);
      // mod(a, b) = a - k b, where the whole number k is (a - mod) / b.
      case MOD -> graph.subtract(da, graph.multiply(db, graph.divide(graph.subtract(a, node), b)));
      case ATAN2 ->
          graph.divide(
              graph.subtract(graph.multiply(b, da), graph.multiply(a, db)),
              graph.add(graph.multiply(a, a), graph.multiply(b, b)));
      case BESSEL_J, BESSEL_Y, BESSEL_I -> graph.multiply(db, bessel(node.op(), a, b));
      case SQRT -> damped(da, graph.divide(graph.constant(0.5), node));
      case EXP -> damped(node, da);
      default -> graph.multiply(da, outer(node, a));
    };
  }

  /** The derivative of a function of one argument, or 0 for a step of any kind. */
  private Expression outer(Expression node, Expression a) {
    Expression one = graph.constant(1);
    return switch (node.op()) {
      case SIN -> graph.apply(Operation.COS, a);
      case COS -> graph.negate(graph.apply(Operation.SIN, a));
      case TAN -> graph.add(one, graph.multiply(node, node));
      case ASIN, ACOS ->
          graph.divide(
              graph.constant(node.op() == Operation.ASIN ? 1 : -1),
              graph.apply(
                  Operation.SQRT, graph.multiply(graph.subtract(one, a), graph.add(one, a))));
      case ATAN -> graph.divide(one, graph.add(one, graph.multiply(a, a)));
      case SINH -> graph.apply(Operation.COSH, a);
      case COSH -> graph.apply(Operation.SINH, a);
      case TANH -> graph.subtract(one, graph.multiply(node, node));
      case LN -> graph.divide(one, a);
      case LOG10 -> graph.divide(graph.constant(1 / Math.log(10)), a);
      case ABS -> graph.apply(Operation.SIGN, a);
      case ERF, ERFC ->
          graph.multiply(
              graph.constant((node.op() == Operation.ERF ? 2 : -2) / Math.sqrt(Math.PI)),
              graph.apply(Operation.EXP, graph.negate(graph.multiply(a, a))));
      case LOG_GAMMA -> graph.apply(Operation.DIGAMMA, a);
      case LESS, GREATER, AT_MOST, AT_LEAST, EQUAL, UNEQUAL, AND, OR, NOT -> graph.constant(0);
      case SIGN, FLOOR, CEILING, HEAVISIDE, CELL, ENTRY, TRUNCATE -> graph.constant(0);
      default -> throw new IllegalStateException("No derivative of " + node.op());
    };
  }

  /** d(a^b) = b a^(b-1) da + a^b ln(a) db, with the limits that hold at a = 0. */
  private Expression power(Expression node, Expression da, Expression db) {
    Expression a = node.operands()[0];
    Expression b = node.operands()[1];
    Expression lowered = graph.apply(Operation.POWER, a, graph.subtract(b, graph.constant(1)));
    return graph.add(
        damped(da, damped(b, lowered)), damped(db, damped(node, graph.apply(Operation.LN, a))));
  }

  /** Half the difference of the neighbouring orders; for I, half their sum. */
  private Expression bessel(Operation op, Expression order, Expression x) {
    Expression n = graph.apply(Operation.TRUNCATE, order);
    Expression below = graph.apply(op, graph.subtract(n, graph.constant(1)), x);
    Expression above = graph.apply(op, graph.add(n, graph.constant(1)), x);
    return graph.multiply(
        graph.constant(0.5),
        graph.apply(op == Operation.BESSEL_I ? Operation.ADD : Operation.SUBTRACT, below, above));
  }

  private Expression damped(Expression small, Expression large) {
    return small.is(0) ? small : graph.apply(Operation.DAMPED_PRODUCT, small, large);
  }
}
