package org.floq.core.internal.curve;

import org.floq.core.spi.model.Mode;

/**
 * What a {@link CriticalTest} finds at one solution.
 *
 * @param value the test function, which is 0 on the curve and changes its sign across it
 * @param separation how far the two values of a pair are from meeting: ω² for eigenvalues, and the
 *     cosine of the angle for multipliers. It stays smooth where they meet and become real
 */
record CriticalMode(double value, Mode mode, double separation) {
  /** For a mode that is followed by its growth rate. */
  static CriticalMode of(Mode mode, double period) {
    double separation =
        period > 0 ? Math.cos(mode.rotation() * period) : mode.rotation() * mode.rotation();
    return new CriticalMode(mode.growth() * (period > 0 ? period : 1), mode, separation);
  }
}
