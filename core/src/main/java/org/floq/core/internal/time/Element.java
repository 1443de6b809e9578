package org.floq.core.internal.time;

import org.floq.core.Collocation;

/**
 * One interval of a piecewise scheme, scaled to [0, 1]: a polynomial through points 0..m, and m
 * equations {@code Σ_j weight[i][j] f(x_j) = Σ_j derivative[i][j] M x_j / length}.
 */
public record Element(double[] points, double[][] weight, double[][] derivative) {
  /** The trapezoidal rule. */
  public static Element crankNicolson() {
    return new Element(new double[] {0, 1}, new double[][] {{0.5, 0.5}}, new double[][] {{-1, 1}});
  }

  /** Collocation at all but one of the Chebyshev-Lobatto points. */
  public static Element chebyshev(int degree, Collocation collocation) {
    double[] points = new double[degree + 1];
    for (int j = 0; j <= degree; j++) {
      points[j] = Math.pow(Math.sin(Math.PI * j / (2 * degree)), 2);
    }
    return collocating(points, collocation == Collocation.FIRST ? 0 : 1);
  }

  static Element collocating(double[] points, int firstPoint) {
    int m = points.length - 1;
    double[][] weight = new double[m][m + 1];
    double[][] derivative = new double[m][];
    double[] barycentric = barycentric(points);
    for (int i = 0; i < m; i++) {
      weight[i][i + firstPoint] = 1;
      derivative[i] = slopeAt(points, barycentric, i + firstPoint);
    }
    return new Element(points, weight, derivative);
  }

  /** The number m of unknown slices. */
  public int degree() {
    return points.length - 1;
  }

  /** The weights of the m + 1 values in the slope at one of the points. */
  public double[] slopeAt(int point) {
    return slopeAt(points, barycentric(points), point);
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
  static double[] barycentric(double[] points) {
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
