package org.floq.formula.spi;

/**
 * What an expression is after some time, with the state held: {@code slope t + q(t)}, where q is
 * periodic.
 *
 * @param slope NaN if the expression is not of this form
 * @param period that of q; 0 if nothing in the expression oscillates, and NaN if its oscillations
 *     have no common period
 * @param onset the time after which this holds
 * @param value the expression's value if that is a constant, else NaN
 * @param varies whether that value changes with the parameter that is being varied
 */
record Asymptote(double slope, double period, double onset, double value, boolean varies) {
  static final double ALWAYS = Double.NEGATIVE_INFINITY;

  /** Two periods have a common one if their ratio is that of whole numbers up to this. */
  private static final int MOST_CYCLES = 1000;

  private static final double ROUNDING = 1e-12;

  static Asymptote constant(double value, double onset, boolean varies) {
    return new Asymptote(0, 0, onset, value, varies);
  }

  /** Any function of the operands. It repeats if they all do. */
  static Asymptote of(Asymptote... operands) {
    double slope = 0;
    double period = 0;
    double onset = ALWAYS;
    boolean varies = false;
    for (Asymptote operand : operands) {
      slope = operand.slope == 0 ? slope : Double.NaN;
      period = common(period, operand.period);
      onset = Math.max(onset, operand.onset);
      varies |= operand.varies;
    }
    return new Asymptote(slope, period, onset, Double.NaN, varies);
  }

  boolean isConstant() {
    return !Double.isNaN(value);
  }

  /** Whether it is a constant that stays as it is along a branch. */
  boolean isFixed() {
    return isConstant() && !varies;
  }

  boolean vanishes() {
    return value == 0 && !varies;
  }

  /** This plus {@code sign} times another. */
  Asymptote plus(int sign, Asymptote other) {
    double sum = slope + sign * other.slope;
    Asymptote both = of(this, other);
    return vanishes() && other.vanishes()
        ? constant(0, both.onset, false)
        : both.withSlope(Math.abs(sum) <= ROUNDING * Math.abs(slope) ? 0 : sum);
  }

  Asymptote withSlope(double other) {
    return new Asymptote(other, period, onset, value, varies);
  }

  /** The same, but not before another time. */
  Asymptote after(double time) {
    return new Asymptote(slope, period, Math.max(onset, time), value, varies);
  }

  /** A function of this that repeats when its argument has grown by {@code cycle}. */
  Asymptote wrapped(double cycle) {
    double both = slope == 0 ? period : common(period, Math.abs(cycle / slope));
    return new Asymptote(0, both, onset, Double.NaN, varies);
  }

  /** The least common multiple of two periods, of which 0 stands for any. */
  private static double common(double a, double b) {
    if (a == 0 || b == 0 || Double.isNaN(a + b)) {
      return a + b;
    }
    double longer = Math.max(a, b);
    double ratio = longer / Math.min(a, b);
    for (int n = 1; n == 1 || n * ratio <= MOST_CYCLES; n++) {
      if (Math.abs(n * ratio - Math.rint(n * ratio)) <= ROUNDING * n * ratio) {
        return n * longer;
      }
    }
    return Double.NaN;
  }
}
