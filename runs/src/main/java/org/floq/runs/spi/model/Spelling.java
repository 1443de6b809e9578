package org.floq.runs.spi.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Event;

/** How constants and exact numbers are spelt in files and messages. */
public final class Spelling {
  private static final int LONGEST_TEXT = 80;

  private Spelling() {}

  /** Lower case, with hyphens. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> E parse(Class<E> type, String label) {
    return Enum.valueOf(type, label.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** A short spelling that reads back as the same number: 28, 0.71, 5.5e6. */
  public static String exact(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal number = BigDecimal.valueOf(value).stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    return exponent >= -4 && exponent < 6
        ? number.toPlainString()
        : number.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** A number rounded to so many significant digits, without trailing zeros. */
  public static String digits(double value, int digits) {
    boolean rounds = Math.abs(value) < Double.MAX_VALUE;
    return exact(rounds ? new BigDecimal(value, new MathContext(digits)).doubleValue() : value);
  }

  /** A range as the option {@code --range} takes it. */
  public static String range(ContinuationPlan plan) {
    return exact(plan.from()) + ":" + exact(plan.to());
  }

  /** Wavenumbers as the option {@code --spanwise} takes them. */
  public static String wavenumbers(Wavenumbers spanwise) {
    return exact(spanwise.low()) + (spanwise.isRange() ? ":" + exact(spanwise.high()) : "");
  }

  /** A Hopf point's number as the option {@code --hopf} takes it. */
  public static String hopf(int number) {
    return number == ContinuationPlan.EVERY_HOPF ? "all" : Integer.toString(number);
  }

  /** A mode's symmetry class, or nothing if the system has no symmetry. */
  public static String symmetry(Mode mode) {
    return mode.symmetry() == SymmetryClass.NONE ? "" : of(mode.symmetry());
  }

  /** An event's criticality, or nothing if it is not known. */
  public static String criticality(Event event) {
    return event.criticality() == null ? "" : of(event.criticality());
  }

  /** Text that is cut to a length that suits a message. */
  public static String abridged(String text) {
    return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "...";
  }
}
