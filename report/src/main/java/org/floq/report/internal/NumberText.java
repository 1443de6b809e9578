package org.floq.report.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as a journal prints them, in {@link StyledText}. */
final class NumberText {
  private static final double LARGEST_DECADE = 300;

  private NumberText() {}

  /** A number with at most this many significant digits: 0.71, −28, 6.081 × 10⁶. */
  static String of(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    BigDecimal number = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    return exponent >= -3 && exponent < 5
        ? signed(number.toPlainString())
        : scientific(number.movePointLeft(exponent), exponent);
  }

  /** The number with this decimal logarithm, which may lie far outside the range of a double. */
  static String ofLogarithm(double decades, int digits) {
    if (Math.abs(decades) < LARGEST_DECADE || !Double.isFinite(decades)) {
      return of(Math.pow(10, decades), digits);
    }
    double whole = Math.floor(decades);
    // Each digit of the exponent is one that the mantissa lacks.
    int known = Math.max(1, digits - (int) Math.log10(Math.abs(decades)));
    return scientific(
        new BigDecimal(Math.pow(10, decades - whole), new MathContext(known)), (long) whole);
  }

  /** A real number, or a conjugate pair. */
  static String pair(double re, double im, int digits) {
    return of(re, digits) + (im == 0 ? "" : " ± " + of(Math.abs(im), digits) + " i");
  }

  static String power(long exponent) {
    return exponent == 0 ? "1" : "10" + StyledText.raised(signed(Long.toString(exponent)));
  }

  static String signed(String number) {
    return number.replace('-', '−');
  }

  private static String scientific(BigDecimal mantissa, long exponent) {
    String digits = signed(mantissa.stripTrailingZeros().toPlainString());
    return (digits.equals("1") ? "" : digits + "\u00a0×\u00a0") + power(exponent);
  }
}
