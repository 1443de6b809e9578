package org.floq.flow.spi;

/** A given function of position and time, in the case's own coordinates. */
@FunctionalInterface
public interface Profile {
  Profile ZERO = constant(0);

  double at(double x, double y, double time);

  /** The derivative in time of a profile with this period, by differences of sixth order. */
  default Profile rate(double period) {
    double step = 3e-4 * period;
    return this == ZERO
        ? ZERO
        : (x, y, t) ->
            (45 * (at(x, y, t + step) - at(x, y, t - step))
                    - 9 * (at(x, y, t + 2 * step) - at(x, y, t - 2 * step))
                    + (at(x, y, t + 3 * step) - at(x, y, t - 3 * step)))
                / (60 * step);
  }

  static Profile constant(double value) {
    return (x, y, time) -> value;
  }
}
