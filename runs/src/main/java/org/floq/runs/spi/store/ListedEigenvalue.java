package org.floq.runs.spi.store;

import java.util.ArrayList;
import java.util.List;
import org.floq.core.spi.model.Mode;

/**
 * One eigenvalue of a steady state or one multiplier of an orbit; a pair is two of these.
 *
 * @param period that of the orbit; 0 for a steady state
 * @param conjugate whether this is the member of a pair below the real axis
 */
public record ListedEigenvalue(Mode mode, double period, boolean conjugate) {
  static List<ListedEigenvalue> leading(List<Mode> modes, double period, int count) {
    List<ListedEigenvalue> values = new ArrayList<>();
    for (Mode mode : modes) {
      if (values.size() >= count) {
        break;
      }
      values.add(new ListedEigenvalue(mode, period, false));
      if (mode.pair()) {
        values.add(new ListedEigenvalue(mode, period, true));
      }
    }
    return values;
  }

  /** The imaginary part of the eigenvalue or exponent. */
  public double rotation() {
    return conjugate ? -mode.rotation() : mode.rotation();
  }

  /** The multiplier's modulus: 0 below the range of a double, the largest double above it. */
  public double modulus() {
    return Math.min(Math.exp(mode.growth() * period), Double.MAX_VALUE);
  }

  /** The real part of the multiplier. Adding 0 turns -0 into 0. */
  public double re() {
    double cosine = Math.cos(rotation() * period);
    return modulus() * (mode.pair() ? cosine : Math.signum(cosine)) + 0.0;
  }

  /** The imaginary part of the multiplier, exactly 0 for a real one. */
  public double im() {
    return mode.pair() ? modulus() * Math.sin(rotation() * period) + 0.0 : 0;
  }
}
