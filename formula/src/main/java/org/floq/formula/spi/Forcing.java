package org.floq.formula.spi;

/**
 * How a model's rows depend on time in the long run, at some values of its parameters.
 *
 * @param period a period of the rows after {@code onset}, though not always the least; 0 if time
 *     drops out of them, and NaN if they are not seen to repeat
 * @param onset the time, not below 0, by which all steps and transients are over; minus infinity if
 *     there are none
 */
public record Forcing(double period, double onset) {
  /** That of rows in which time plays no part. */
  public static final Forcing NONE = new Forcing(0, Double.NEGATIVE_INFINITY);

  /** Whether the rows still depend on time after the onset. */
  public boolean lasts() {
    return period != 0;
  }

  public boolean hasOnset() {
    return onset >= 0;
  }
}
