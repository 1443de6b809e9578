package org.floq.krylov.spi;

import java.util.SplittableRandom;

/** Arithmetic on complex vectors in split form: all real parts, then all imaginary parts. */
public final class ComplexVectors {
  private ComplexVectors() {}

  /** Numbers spread evenly between −1 and 1. */
  public static double[] random(int length, SplittableRandom random) {
    double[] x = new double[length];
    for (int i = 0; i < length; i++) {
      x[i] = random.nextDouble(-1, 1);
    }
    return x;
  }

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

  public static double norm(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value * value;
    }
    return Math.sqrt(sum);
  }

  /** Scales x to unit length and returns it. */
  public static double[] normalise(double[] x) {
    double scale = 1 / norm(x);
    for (int i = 0; i < x.length; i++) {
      x[i] *= scale;
    }
    return x;
  }

  public static double[] conjugate(double[] x) {
    double[] result = x.clone();
    for (int i = x.length / 2; i < x.length; i++) {
      result[i] = -x[i];
    }
    return result;
  }
}
