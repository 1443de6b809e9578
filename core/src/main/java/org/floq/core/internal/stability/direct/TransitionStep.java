package org.floq.core.internal.stability.direct;

/**
 * The solution of the variational equation over a part of the period.
 *
 * @param start the phase at which it begins
 * @param length its share of the period
 * @param maps from its beginning to each of its points, as arrays of rows
 * @param flow the unit vector along the orbit at its beginning; empty where that is not imposed
 */
record TransitionStep(double start, double length, double[][][] maps, double[] flow) {
  /** The map over the whole step. */
  double[][] map() {
    return maps[maps.length - 1];
  }
}
