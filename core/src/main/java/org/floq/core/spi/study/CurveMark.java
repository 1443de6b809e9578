package org.floq.core.spi.study;

import org.jspecify.annotations.Nullable;

/**
 * What a bifurcation is on its curve.
 *
 * @param special null for an ordinary point
 * @param detail a resonance's ratio, as {@code 1:2}; the kind of bifurcation that a mode
 *     interaction's second mode makes; {@link #MINIMUM} or {@link #MAXIMUM} at an extremum of the
 *     threshold; else empty
 * @param unstable how many other eigenvalues or multipliers grow; negative if that is not known
 */
public record CurveMark(@Nullable CodimensionTwo special, String detail, int unstable) {
  public static final String MINIMUM = "minimum";
  public static final String MAXIMUM = "maximum";

  /** The name of the spanwise wavenumber as a curve's second parameter. */
  public static final String WAVENUMBER = "wavenumber";

  /** What a sentence or a table calls a special point or an extremum; empty for any other. */
  public String label() {
    return special == null
        ? detail
        : (special.label()
                + " "
                + (special == CodimensionTwo.MODE_INTERACTION ? "with " : "")
                + detail)
            .strip();
  }

  /** Whether the critical eigenvalue or multiplier is real and double here. */
  public boolean isDoubleRoot() {
    return special == CodimensionTwo.BOGDANOV_TAKENS
        || (special == CodimensionTwo.RESONANCE && (detail.equals("1:1") || detail.equals("1:2")));
  }
}
