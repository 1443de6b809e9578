package org.floq.core.spi.model;

/**
 * How sensitive an eigenvalue or a multiplier is.
 *
 * @param number by how much it moves, at the most, for a change of unit size in the operator. This
 *     is 1 for a normal operator, and 0 if it is not known
 * @param error by how much its residual and rounding may have moved it; relative for a multiplier
 */
public record Conditioning(double number, double error) {
  public static final Conditioning UNKNOWN = new Conditioning(0, 0);

  public boolean known() {
    return number > 0;
  }
}
