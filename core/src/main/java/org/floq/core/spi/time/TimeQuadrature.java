package org.floq.core.spi.time;

/**
 * A rule for means over a period that is exact for the square of any function of a layout: equal
 * steps for harmonics, and Clenshaw-Curtis on each interval of a piecewise scheme.
 *
 * @param phases rising from 0 to 1, both included
 * @param weights adding up to 1
 */
public record TimeQuadrature(double[] phases, double[] weights) {
  public static TimeQuadrature of(TimeLayout layout) {
    int n = layout.resolution();
    if (layout.family() == SchemeFamily.FOURIER) {
      return composite(TimeLayout.piecewise(6 * n + 16, 1).mesh(), 1);
    }
    return layout.family() == SchemeFamily.FD
        ? composite(TimeLayout.piecewise(n, 1).mesh(), 2)
        : composite(layout.mesh(), 2 * n);
  }

  /** The Clenshaw-Curtis rule of this degree on each interval of a mesh. */
  public static TimeQuadrature composite(double[] mesh, int degree) {
    double[] points = ChebyshevLobatto.points(degree);
    double[] rule = ChebyshevLobatto.integral(degree);
    double[] phases = new double[(mesh.length - 1) * degree + 1];
    double[] weights = new double[phases.length];
    for (int j = 0; j <= degree; j++) {

      for (int i = 0; i + 1 < mesh.length; i++) {
        double length = mesh[i + 1] - mesh[i];
        phases[i * degree + j] = j == degree ? mesh[i + 1] : mesh[i] + length * points[j];
        weights[i * degree + j] += length * rule[j];
      }
    }
    return new TimeQuadrature(phases, weights);
  }

  /** The mean of the function with these values at the phases; exact for a constant. */
  public double mean(double[] values) {
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      sum += weights[k] * (values[k] - values[0]);
    }
    return values[0] + sum;
  }

  /** The mean of its squared distance from its mean. */
  public double variance(double[] values) {
    double mean = mean(values);
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      sum += weights[k] * (values[k] - mean) * (values[k] - mean);
    }
    return sum;
  }
}
