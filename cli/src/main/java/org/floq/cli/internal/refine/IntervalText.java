package org.floq.cli.internal.refine;

import static org.floq.runs.spi.model.Spelling.digits;

/** A value with its error bar. */
final class IntervalText {
  private IntervalText() {}

  /** The value to the last digit of its uncertainty, which has two. */
  static String of(double value, double uncertainty) {
    double decades = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(uncertainty));
    int digits = (int) Math.max(2, Math.min(12, decades + 2));
    return digits(value, digits) + " +/- " + digits(uncertainty, 2);
  }
}
