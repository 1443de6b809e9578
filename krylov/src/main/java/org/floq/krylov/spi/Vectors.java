package org.floq.krylov.spi;

import java.util.SplittableRandom;

/** Arithmetic on real vectors. Norms and scaling also apply to complex vectors in split form. */
public final class Vectors {
  private Vectors() {}

  /** The dot product over the length of {@code a}. */
  public static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  /** The dot product of the first {@code length} entries. */
  public static double dot(double[] a, double[] b, int length) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < length; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd + (i < length ? a[i] * b[i] : 0);
  }

  /** The dot product of {@code a} and the entries of {@code b} from an offset on. */
  public static double dotAt(double[] a, double[] b, int offset) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < a.length; i += 2) {
      even += a[i] * b[offset + i];
      odd += a[i + 1] * b[offset + i + 1];
    }
    return even + odd + (i < a.length ? a[i] * b[offset + i] : 0);
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** out = α a + β b; out may be either. */
  public static void combine(double alpha, double[] a, double beta, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = alpha * a[i] + beta * b[i];
    }
  }

  /** A new array α a + β b. */
  public static double[] sum(double alpha, double[] a, double beta, double[] b) {
    double[] out = new double[a.length];
    combine(alpha, a, beta, b, out);
    return out;
  }

  /** A new array α a. */
  public static double[] scaled(double alpha, double[] a) {
    return sum(alpha, a, 0, a);
  }

  /** x *= α. */
  public static void scale(double alpha, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= alpha;
    }
  }

  /** y += α x. */
  public static void add(double alpha, double[] x, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] += alpha * x[i];
    }
  }

  /** Scales x to unit length, unless it is zero, and returns the length that it had. */
  public static double normalise(double[] x) {
    double length = norm(x);
    for (int i = 0; length > 0 && i < x.length; i++) {
      x[i] /= length;
    }
    return length;
  }

  /** The product of a matrix, given as an array of rows, and a vector. */
  public static double[] times(double[][] rows, double[] x) {
    double[] y = new double[rows.length];
    for (int i = 0; i < y.length; i++) {
      y[i] = dot(rows[i], x);
    }
    return y;
  }

  /** A vector whose entries are uniformly distributed between −1 and 1. */
  public static double[] random(int length, SplittableRandom random) {
    double[] x = new double[length];
    for (int i = 0; i < length; i++) {
      x[i] = random.nextDouble(-1, 1);
    }
    return x;
  }
}
