package org.floq.core.spi.ode;

/** One operation in a {@link Graph}. Two nodes of a graph are equal only if they are the same. */
final class Node {
  /** The degree of whatever is neither constant, linear nor quadratic in the state. */
  private static final int HIGHER = 3;

  private final int id;
  private final Op op;
  private final double value;
  private final Node[] operands;
  private final int degree;
  private final boolean timed;

  /** {@code value} is a constant's, or the index of a variable or a parameter. */
  Node(int id, Op op, double value, Node... operands) {
    this.id = id;
    this.op = op;
    this.value = value;
    this.operands = operands;
    int highest = 0;
    int total = 0;
    boolean anyTimed = op == Op.TIME;
    for (Node operand : operands) {
      highest = Math.max(highest, operand.degree);
      total += operand.degree;
      anyTimed |= operand.timed;
    }
    timed = anyTimed;
    degree =
        switch (op) {
          case STATE -> 1;
          case ADD, SUBTRACT, NEGATE -> highest;
          case MULTIPLY -> Math.min(total, HIGHER);
          case DIVIDE -> operands[1].degree == 0 ? highest : HIGHER;
          case IF -> operands[0].degree == 0 ? highest : HIGHER;
          default -> highest == 0 ? 0 : HIGHER;
        };
  }

  /** Greater than the ids of its operands. */
  int id() {
    return id;
  }

  Op op() {
    return op;
  }

  double value() {
    return value;
  }

  Node[] operands() {
    return operands;
  }

  /** As a polynomial in the state: 0, 1, 2, or 3 for anything else. */
  int degree() {
    return degree;
  }

  /** Whether it depends on time. */
  boolean timed() {
    return timed;
  }

  boolean isConstant() {
    return op == Op.CONSTANT;
  }

  boolean is(double constant) {
    return op == Op.CONSTANT && value == constant;
  }

  boolean isLeaf() {
    return operands.length == 0;
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Node that) || op != that.op || Double.compare(value, that.value) != 0) {
      return false;
    }
    for (int i = 0; i < operands.length; i++) {
      if (operands[i] != that.operands[i]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    long hash = Double.doubleToLongBits(value) + op.ordinal();
    for (Node operand : operands) {
      hash = hash * 0x9E3779B97F4A7C15L + operand.id;
    }
    return Long.hashCode(hash * 0x9E3779B97F4A7C15L);
  }
}
