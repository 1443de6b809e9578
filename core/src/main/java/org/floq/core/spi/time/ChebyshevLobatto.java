package org.floq.core.spi.time;

import java.util.Arrays;

/** Weights on the values of a polynomial of degree m at the Chebyshev-Lobatto points of [0, 1]. */
public final class ChebyshevLobatto {
  private ChebyshevLobatto() {}

  /** The m + 1 points, rising. */
  public static double[] points(int m) {
    double[] points = new double[m + 1];
    Arrays.setAll(points, j -> Math.pow(Math.sin(Math.PI * j / (2 * m)), 2));
    return points;
  }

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
    double[] cosines = new double[2 * m];
    Arrays.setAll(cosines, j -> Math.cos(Math.PI * j / m));
    double[] weights = new double[m + 1];
    for (int j = 0; j <= m; j++) {
      double weight = 1;
      for (int k = 1; 2 * k <= m; k++) {
        weight -= (2 * k == m ? 1 : 2) * cosines[2 * k * j % (2 * m)] / (4.0 * k * k - 1);
      }
      weights[j] = weight / (j % m == 0 ? 2 * m : m);
    }
    return weights;
  }
}
