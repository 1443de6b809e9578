package org.floq.core.spi.time;

import org.floq.core.internal.spacetime.DenseElimination;

/** Weights on the values of a polynomial of degree m at the Chebyshev-Lobatto points of [0, 1]. */
public final class ChebyshevLobatto {
  private ChebyshevLobatto() {}

  /** The weights in one Chebyshev coefficient. */
  public static double[] coefficient(int m, int order) {
    double[] weights = new double[m + 1];
    for (int j = 0; j <= m; j++) {
      double ends = (j % m == 0 ? 0.5 : 1) * (order % m == 0 ? 0.5 : 1);
      weights[j] = ends * 2 / m * Math.cos(Math.PI * order * j / m);
    }
    return weights;
  }

  /** The weights in the integral (Clenshaw-Curtis). */
  public static double[] integral(int m) {
    double[] weights = new double[m + 1];
    for (int order = 0; order <= m; order += 2) {
      DenseElimination.add(1.0 / (1 - order * order), coefficient(m, order), weights, 0);
    }
    return weights;
  }

  /** The weights in the value at s. */
  public static double[] value(double[] points, double s) {
    int m = points.length - 1;
    double[] weights = new double[m + 1];
    double sum = 0;
    for (int j = 0; j <= m; j++) {
      if (s == points[j]) {
        double[] unit = new double[m + 1];
        unit[j] = 1;
        return unit;
      }
      weights[j] = (j % 2 == 0 ? 1 : -1) * (j % m == 0 ? 0.5 : 1) / (s - points[j]);
      sum += weights[j];
    }
    for (int j = 0; j <= m; j++) {
      weights[j] /= sum;
    }
    return weights;
  }
}
