package org.floq.fv2d.internal;

import java.util.Arrays;

/** The polynomial through the six nodes around a position, as weights of the values at them. */
final class LagrangeWeights {
  private static final int POINTS = 6;

  private final int first;

  /** Row d gives the d-th derivative, up to the second. */
  private final double[][] weights;

  /** The nodes rise. Beyond them, this extrapolates. */
  LagrangeWeights(double[] nodes, double position) {
    int count = Math.min(POINTS, nodes.length);
    int found = Arrays.binarySearch(nodes, position);
    int after = found >= 0 ? found + 1 : -found - 1;
    first = Math.max(0, Math.min(nodes.length - count, after - count / 2));
    weights = new double[3][count];
    for (int j = 0; j < count; j++) {
      double value = 1;
      double slope = 0;
      double curvature = 0;
      for (int k = 0; k < count; k++) {
        if (k != j) {
          double distance = position - nodes[first + k];
          double gap = nodes[first + j] - nodes[first + k];
          curvature = (curvature * distance + 2 * slope) / gap;
          slope = (slope * distance + value) / gap;
          value *= distance / gap;
        }
      }
      weights[0][j] = value;
      weights[1][j] = slope;
      weights[2][j] = curvature;
    }
  }

  /** The index of the first of the nodes in use. */
  int first() {
    return first;
  }

  /** The weights of the values from {@link #first} on, in the derivative of this order. */
  double[] weights(int derivative) {
    return weights[derivative];
  }
}
