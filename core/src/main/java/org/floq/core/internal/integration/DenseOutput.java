package org.floq.core.internal.integration;

/**
 * One step of a trajectory: (1 - s) from + s to + s (1 - s) (quadratic + s cubic) for s from 0 to
 * 1.
 *
 * @param start the time at s = 0
 * @param end the time at s = 1
 */
public record DenseOutput(
    double start, double end, double[] from, double[] to, double[] quadratic, double[] cubic) {
  /** The state at a time. */
  public double[] at(double time) {
    double s = (time - start) / (end - start);
    double[] x = new double[from.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = from[i] + s * (to[i] - from[i] + (1 - s) * (quadratic[i] + s * cubic[i]));
    }
    return x;
  }

  /** dx/dt at a time. */
  double[] slopeAt(double time) {
    double s = (time - start) / (end - start);
    double[] slope = new double[from.length];
    for (int i = 0; i < slope.length; i++) {
      double bend = (1 - 2 * s) * quadratic[i] + s * (2 - 3 * s) * cubic[i];
      slope[i] = (to[i] - from[i] + bend) / (end - start);
    }
    return slope;
  }
}
