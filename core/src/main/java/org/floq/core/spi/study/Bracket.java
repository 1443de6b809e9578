package org.floq.core.spi.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The values of the parameter between which an event lies that could not be located exactly. */
public record Bracket(double low, double high) {
  /** The two ends, with as many digits as tell them apart, and at least eight. */
  public String text() {
    double share = (high - low) / Math.max(Math.abs(low), Math.abs(high));
    int digits = share > 0 ? (int) Math.max(8, Math.min(15, 2 - Math.log10(share))) : 15;
    return rounded(low, digits, RoundingMode.FLOOR)
        + " to "
        + rounded(high, digits, RoundingMode.CEILING);
  }

  private static String rounded(double value, int digits, RoundingMode way) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits, way))
        .toString()
        .replace('E', 'e');
  }

  /** The least bracket that also holds a value. */
  public Bracket including(double value) {
    return new Bracket(Math.min(low, value), Math.max(high, value));
  }
}
