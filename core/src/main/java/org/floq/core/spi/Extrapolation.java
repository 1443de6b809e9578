package org.floq.core.spi;

/**
 * The limit of a sequence of values on finer and finer grids.
 *
 * @param order the order of convergence that the finest three grids show; NaN if they show none
 * @param uncertainty the half-width of the interval in which the limit is expected
 */
public record Extrapolation(double value, double order, double uncertainty, Verdict verdict) {
  /** How far the sequence can be trusted. */
  public enum Verdict {
    ASYMPTOTIC("The grids are in the asymptotic range."),
    UNCHANGED("The value does not depend on the grid, to the accuracy of its location."),
    TOO_FEW("Two grids are too few to show an order, so 2 is assumed. Add a third."),
    UNSETTLED(
        "The grids are not yet in the asymptotic range: the order has not settled at 2. Add a finer one."),
    ERRATIC(
        "The grids are not yet in the asymptotic range: the values do not converge steadily. Add finer ones.");

    private final String sentence;

    Verdict(String sentence) {
      this.sentence = sentence;
    }

    public String sentence() {
      return sentence;
    }

    public boolean asymptotic() {
      return this == ASYMPTOTIC || this == UNCHANGED;
    }
  }
}
