package org.floq.core.spi.time;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One interval of a piecewise scheme, scaled to [0, 1]: a polynomial through points 0..m, and m
 * equations {@code Σ_j weight[i][j] f(x_j) = Σ_j derivative[i][j] M x_j / length}.
 *
 * @param barycentric the weights of the points in the barycentric formula
 */
public record TimeElement(
    double[] points, double[] barycentric, double[][] weight, double[][] derivative) {
  private static final Map<Integer, TimeElement> CHEBYSHEV = new ConcurrentHashMap<>();

  /** The trapezoidal rule. */
  public static TimeElement crankNicolson() {
    return new TimeElement(
        new double[] {0, 1},
        new double[] {-1, 1},
        new double[][] {{0.5, 0.5}},
        new double[][] {{-1, 1}});
  }

  /** Collocation at all but one of the Chebyshev-Lobatto points. */
  public static TimeElement chebyshev(int degree, CollocationPoints collocation) {
    int first = collocation == CollocationPoints.FIRST ? 0 : 1;
    return CHEBYSHEV.computeIfAbsent(
        2 * degree + first, key -> collocating(ChebyshevLobatto.points(degree), first));
  }

  /**
   * Collocation at the Radau points. Like the last Lobatto points they damp stiff modes, but at the
   * interval's end the order is 2m - 1 instead of m, and no oscillation gains.
   */
  public static TimeElement radau(int degree) {
    // The inner points are the roots of P_m - P_(m-1), with Legendre's polynomials.
    double[] points = new double[degree + 1];
    points[degree] = 1;
    for (int j = 1; j < degree; j++) {
      double x = Math.cos(2 * Math.PI * (degree - j) / (2 * degree - 1));
      for (int step = 0; step < 20; step++) {
        double lower = 1;
        double upper = x;
        for (int k = 2; k <= degree; k++) {
          double next = ((2 * k - 1) * x * upper - (k - 1) * lower) / k;
          lower = upper;
          upper = next;
        }
        x -= (upper - lower) * (1 + x) / (degree * (upper + lower));
      }
      points[j] = (1 + x) / 2;
    }
    return collocating(points, 1);
  }

  private static TimeElement collocating(double[] points, int firstPoint) {
    int m = points.length - 1;
    double[][] weight = new double[m][m + 1];
    double[][] derivative = new double[m][];
    double[] barycentric = barycentric(points);
    for (int i = 0; i < m; i++) {
      weight[i][i + firstPoint] = 1;
      derivative[i] = slopeAt(points, barycentric, i + firstPoint);
    }
    return new TimeElement(points, barycentric, weight, derivative);
  }

  /** Whether f at point 0 enters the equations; if not, they hold at points 1..m in turn. */
  public boolean usesStart() {
    return weight[0][0] != 0;
  }

  /** The number m of unknown slices. */
  public int degree() {
    return points.length - 1;
  }

  /** The weights of the m + 1 values in the value anywhere on the interval. */
  public double[] valueAt(double s) {

    double[] weights = new double[points.length];
    double sum = 0;
    for (int j = 0; j < points.length; j++) {
      if (s == points[j]) {
        Arrays.fill(weights, 0);
        weights[j] = 1;
        return weights;
      }
      weights[j] = barycentric[j] / (s - points[j]);
      sum += weights[j];
    }
    for (int j = 0; j < points.length; j++) {
      weights[j] /= sum;
    }
    return weights;
  }

  /** The weights of the m + 1 values in the slope at one of the points. */
  public double[] slopeAt(int point) {
    return slopeAt(points, barycentric, point);
  }

  private static double[] slopeAt(double[] points, double[] barycentric, int i) {
    double[] row = new double[points.length];
    for (int j = 0; j < points.length; j++) {
      if (j != i) {
        row[j] = barycentric[j] / barycentric[i] / (points[i] - points[j]);
        row[i] -= row[j];
      }
    }
    return row;
  }

  /** The weights of the barycentric formula; the factor 4 keeps the products near 1. */
  private static double[] barycentric(double[] points) {
    double[] weights = new double[points.length];
    for (int j = 0; j < points.length; j++) {
      double product = 1;
      for (int k = 0; k < points.length; k++) {
        product *= k == j ? 1 : 4 * (points[j] - points[k]);
      }
      weights[j] = 1 / product;
    }
    return weights;
  }
}
