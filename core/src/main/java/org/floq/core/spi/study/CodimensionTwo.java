package org.floq.core.spi.study;

import java.util.Locale;

/** The special points on a curve of bifurcations. */
public enum CodimensionTwo {
  GENERALISED_HOPF,
  BOGDANOV_TAKENS,
  CUSP,
  ZERO_HOPF,
  DOUBLE_HOPF,
  RESONANCE,

  /** Any other point at which a second mode crosses. */
  MODE_INTERACTION;

  /** The name in results, such as {@code zero-hopf}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
