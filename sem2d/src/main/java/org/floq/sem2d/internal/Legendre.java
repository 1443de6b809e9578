package org.floq.sem2d.internal;

import java.util.Arrays;

/** Legendre's polynomials on [−1, 1], and the points that go with them. */
final class Legendre {
  private Legendre() {}

  /** The derivatives of some order of P₀ to P_degree at a point. */
  static double[] at(int degree, double x, int order) {
    double[] values = new double[degree + 1];
    values[0] = 1;
    for (int k = 1; k <= degree; k++) {
      values[k] = ((2 * k - 1) * x * values[k - 1] - (k > 1 ? (k - 1) * values[k - 2] : 0)) / k;
    }
    for (int done = 0; done < order; done++) {
      double[] slopes = new double[degree + 1];
      for (int k = 1; k <= degree; k++) {
        slopes[k] = (2 * k - 1) * values[k - 1] + (k > 1 ? slopes[k - 2] : 0);
      }
      values = slopes;
    }
    return values;
  }

  /**
   * The rising roots of a derivative of P_(count + order). Order 0 gives Gauss's points, and order
   * 1 Lobatto's inner ones. Newton's method starts from their asymptotic positions.
   */
  static double[] roots(int count, int order) {
    int degree = count + order;
    double[] roots = new double[count];
    for (int k = 0; k < count / 2; k++) {
      double x = -Math.cos(Math.PI * (k + 0.75 + order / 2.0) / (degree + 0.5));
      for (int iteration = 0; iteration < 12; iteration++) {
        x -= at(degree, x, order)[degree] / at(degree, x, order + 1)[degree];
      }
      roots[k] = x;
      roots[count - 1 - k] = -x;
    }
    return roots;
  }

  /** The weights of Gauss's rule on these points. */
  static double[] weights(double[] points) {
    int count = points.length;
    return Arrays.stream(points)
        .map(x -> 2 / ((1 - x * x) * Math.pow(at(count, x, 1)[count], 2)))
        .toArray();
  }
}
