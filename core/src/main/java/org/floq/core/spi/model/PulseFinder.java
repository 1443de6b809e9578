package org.floq.core.spi.model;

import java.util.List;
import java.util.function.DoubleFunction;

/** Knows from the formulas of f where it jumps or has a pulse, which samples of f cannot tell. */
public interface PulseFinder {
  /** For a system whose formulas are smooth or unknown. */
  PulseFinder NONE =
      new PulseFinder() {
        @Override
        public List<Double> within(double from, double to, DoubleFunction<double[]> path) {
          return List.of();
        }

        @Override
        public double[] switches(double time, double[] state) {
          return new double[0];
        }
      };

  /** The times along a path at which f may be unlike what it is at both ends, earliest first. */
  List<Double> within(double from, double to, DoubleFunction<double[]> path);

  /**
   * The values of the step functions of the state. One of them changes wherever f jumps with it.
   */
  double[] switches(double time, double[] state);
}
