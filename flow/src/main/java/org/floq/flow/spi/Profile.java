package org.floq.flow.spi;

/** A given function of position and time, in the case's own coordinates. */
@FunctionalInterface
public interface Profile {
  Profile ZERO = constant(0);

  double at(double x, double y, double time);

  static Profile constant(double value) {
    return (x, y, time) -> value;
  }
}
