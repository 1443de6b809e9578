package org.floq.krylov.spi;

/**
 * Arithmetic on complex vectors in split form: all real parts, then all imaginary parts. Hipparchus
 * has only an object for each number, which suits scalars but not long vectors.
 */
public final class ComplexVectors {
  private ComplexVectors() {}

  /** y += (re + i im) x. */
  public static void add(double re, double im, double[] x, double[] y) {
    int n = x.length / 2;
    for (int i = 0; i < n; i++) {
      y[i] += re * x[i] - im * x[n + i];
      y[n + i] += re * x[n + i] + im * x[i];
    }
  }

  /** The real and imaginary parts of xᴴ y. */
  public static double[] dot(double[] x, double[] y) {
    int n = x.length / 2;
    double re = 0;
    double im = 0;
    for (int i = 0; i < n; i++) {
      re += x[i] * y[i] + x[n + i] * y[n + i];
      im += x[i] * y[n + i] - x[n + i] * y[i];
    }
    return new double[] {re, im};
  }

  public static double[] conjugate(double[] x) {
    double[] result = x.clone();
    for (int i = x.length / 2; i < x.length; i++) {
      result[i] = -x[i];
    }
    return result;
  }
}
