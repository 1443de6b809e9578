package org.floq.krylov.spi;

/** Arithmetic on whole arrays. */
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
}
