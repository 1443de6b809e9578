package org.floq.formula.spi;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;

/** Bounds on a value, and the interval arithmetic that carries them through a formula. */
record Interval(double low, double high) {
  private static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  private static final Interval ZERO = new Interval(0, 0);

  /** The interval between two values in either order; the whole line if one is not a number. */
  static Interval between(double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? ALL : new Interval(Math.min(a, b), Math.max(a, b));
  }

  /**
   * Bounds on a node's value from those on its operands.
   *
   * @param ends its values at the two ends, which serve for a function that has no rule here
   */
  static Interval of(Expression node, Interval[] operands, Interval ends, double[][] tables) {
    Interval a = operands[0];
    Interval b = operands[operands.length - 1];
    return switch (node.op()) {
      case ADD -> between(a.low + b.low, a.high + b.high);
      case SUBTRACT -> a.minus(b);
      case NEGATE -> ZERO.minus(a);
      case MULTIPLY ->
          node.operands()[0].id() == node.operands()[1].id() ? a.abs().map(x -> x * x) : a.times(b);
      case DIVIDE -> a.over(b);
      case POWER -> a.power(b);
      case LESS -> truth(a.high < b.low, a.low < b.high);
      case GREATER -> truth(a.low > b.high, a.high > b.low);
      case AT_MOST -> truth(a.high <= b.low, a.low <= b.high);
      case AT_LEAST -> truth(a.low >= b.high, a.high >= b.low);
      case EQUAL -> truth(a.minus(b).isZero(), a.minus(b).holds(0));
      case UNEQUAL -> truth(!a.minus(b).holds(0), !a.minus(b).isZero());
      case AND -> truth(!a.holds(0) && !b.holds(0), !a.isZero() && !b.isZero());
      case OR -> truth(!a.holds(0) || !b.holds(0), !a.isZero() || !b.isZero());
      case NOT -> truth(a.isZero(), a.holds(0));
      case IF -> a.isZero() ? b : a.holds(0) ? operands[1].hull(b) : operands[1];
      case SIN -> a.wave(Math::sin, Math.PI / 2);
      case COS -> a.wave(Math::cos, 0);
      case MAX -> between(Math.max(a.low, b.low), Math.max(a.high, b.high));
      case MIN -> between(Math.min(a.low, b.low), Math.min(a.high, b.high));
      case MOD -> a.mod(b);
      case ABS -> a.abs();
      case COSH -> a.abs().map(Math::cosh);
      case SINH -> a.map(Math::sinh);
      case TANH -> a.map(Math::tanh);
      case ATAN -> a.map(Math::atan);
      case EXP -> a.map(Math::exp);
      case ERF -> a.map(SpecialFunctions::erf);
      case ERFC -> a.map(x -> 1 - SpecialFunctions.erf(x));
      case LN -> a.map(x -> Math.log(Math.max(x, 0)));
      case LOG10 -> a.map(x -> Math.log10(Math.max(x, 0)));
      case SQRT -> a.map(x -> Math.sqrt(Math.max(x, 0)));
      case SIGN -> a.map(Math::signum);
      case FLOOR -> a.map(Math::floor);
      case CEILING -> a.map(Math::ceil);
      case HEAVISIDE -> a.map(BasicFunctions::heaviside);
      case CELL -> a.map(x -> BasicFunctions.cell(x, b.low));
      case ENTRY -> b.entries(tables[(int) a.low]);
      default -> ends;
    };
  }

  Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** How far another interval reaches beyond this one; not positive if it lies inside. */
  double excess(Interval other) {
    return Math.max(low - other.low, other.high - high);
  }

  double width() {
    return high - low;
  }

  double magnitude() {
    return Math.max(Math.abs(low), Math.abs(high));
  }

  private static Interval truth(boolean surely, boolean possibly) {
    return new Interval(surely ? 1 : 0, possibly ? 1 : 0);
  }

  private boolean holds(double value) {
    return low <= value && value <= high;
  }

  private boolean isZero() {
    return low == 0 && high == 0;
  }

  private Interval map(DoubleUnaryOperator monotone) {
    return between(monotone.applyAsDouble(low), monotone.applyAsDouble(high));
  }

  private Interval abs() {
    return holds(0) ? new Interval(0, magnitude()) : map(Math::abs);
  }

  private Interval minus(Interval b) {
    return between(low - b.high, high - b.low);
  }

  private Interval times(Interval b) {
    return isZero() || b.isZero() ? ZERO : map(x -> x * b.low).hull(map(x -> x * b.high));
  }

  private Interval over(Interval b) {
    return b.holds(0) ? ALL : map(x -> x / b.low).hull(map(x -> x / b.high));
  }

  /** A power is monotone in its exponent, and in its base on either side of zero. */
  private Interval power(Interval b) {
    Interval corners = map(x -> Math.pow(x, b.low)).hull(map(x -> Math.pow(x, b.high)));
    return !holds(0) ? corners : b.low < 0 ? ALL : corners.hull(ZERO);
  }

  private Interval mod(Interval b) {
    Interval turns = over(b).map(Math::floor);
    return turns.width() == 0 ? minus(turns.times(b)) : b.hull(ZERO);
  }

  private Interval entries(double[] table) {
    DoubleSummaryStatistics range =
        Arrays.stream(table, (int) Math.max(low, 0), (int) Math.min(high + 1, table.length))
            .summaryStatistics();
    return between(range.getMin(), range.getMax());
  }

  /** A sine or cosine, which has a crest at the given phase. */
  private Interval wave(DoubleUnaryOperator function, double crest) {
    Interval ends = map(function);
    return new Interval(
        passes(crest + Math.PI) ? -1 : Math.max(-1, ends.low),
        passes(crest) ? 1 : Math.min(1, ends.high));
  }

  private boolean passes(double phase) {
    return map(x -> Math.floor((x - phase) / (2 * Math.PI))).width() != 0;
  }
}
