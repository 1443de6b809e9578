package org.floq.formula.spi;

import java.util.Arrays;

/**
 * One operation in an {@link ExpressionGraph}. Two nodes of a graph are equal only if they are the
 * same.
 *
 * @param id greater than the ids of its operands
 * @param value a constant's value, or the index of a variable or a parameter
 * @param degree as a polynomial in the state: 0, 1, 2, or 3 for anything else
 * @param timed whether it depends on time
 */
record Expression(
    int id, Operation op, double value, Expression[] operands, int degree, boolean timed) {
  /** The degree of whatever is neither constant, linear nor quadratic in the state. */
  private static final int HIGHER = 3;

  static Expression of(int id, Operation op, double value, Expression... operands) {
    int highest = 0;
    int total = 0;
    boolean timed = op == Operation.TIME;
    for (Expression operand : operands) {
      highest = Math.max(highest, operand.degree);
      total += operand.degree;
      timed |= operand.timed;
    }
    int degree =
        switch (op) {
          case STATE -> 1;
          case ADD, SUBTRACT, NEGATE -> highest;
          case MULTIPLY -> Math.min(total, HIGHER);
          case DIVIDE -> operands[1].degree == 0 ? highest : HIGHER;
          case IF -> operands[0].degree == 0 ? highest : HIGHER;
          default -> highest == 0 ? 0 : HIGHER;
        };
    return new Expression(id, op, value, operands, degree, timed);
  }

  boolean isConstant() {
    return op == Operation.CONSTANT;
  }

  boolean is(double constant) {
    return op == Operation.CONSTANT && value == constant;
  }

  boolean isLeaf() {
    return operands.length == 0;
  }

  @Override
  public boolean equals(Object other) {
    // The operands are compared by their ids, or else this would descend through the whole graph.
    return other instanceof Expression that
        && op == that.op
        && Double.compare(value, that.value) == 0
        && Arrays.equals(operands, that.operands, (a, b) -> a.id - b.id);
  }

  @Override
  public int hashCode() {
    long hash = Double.doubleToLongBits(value) + op.ordinal();
    for (Expression operand : operands) {
      hash = hash * 0x9E3779B97F4A7C15L + operand.id;
    }
    return Long.hashCode(hash * 0x9E3779B97F4A7C15L);
  }
}
