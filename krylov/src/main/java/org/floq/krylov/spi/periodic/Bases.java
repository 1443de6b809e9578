package org.floq.krylov.spi.periodic;

import java.util.Arrays;

/** Orthonormal bases, as arrays of vectors, and matrices, as arrays of rows. */
public final class Bases {
  private Bases() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** A matrix times a vector. */
  public static double[] times(double[][] rows, double[] x) {
    double[] y = new double[rows.length];
    for (int i = 0; i < y.length; i++) {
      y[i] = dot(rows[i], x);
    }
    return y;
  }

  /** Scales a vector to length 1, unless it is zero, and returns the length it had. */
  public static double normalise(double[] x) {
    double length = Math.sqrt(dot(x, x));
    for (int i = 0; length > 0 && i < x.length; i++) {
      x[i] /= length;
    }
    return length;
  }

  /**
   * An orthonormal basis of what the vectors span, the longest remainder first, until that is below
   * a share of the longest vector.
   */
  public static double[][] spanning(double[][] vectors, double share) {
    double[][] rest = new double[vectors.length][];
    Arrays.setAll(rest, i -> vectors[i].clone());
    double floor = 0;
    for (int found = 0; found < rest.length; found++) {
      for (int i = found + 1; i < rest.length; i++) {
        if (dot(rest[i], rest[i]) > dot(rest[found], rest[found])) {
          double[] longer = rest[i];
          rest[i] = rest[found];
          rest[found] = longer;
        }
      }
      double length = normalise(rest[found]);
      if (length <= floor) {
        return Arrays.copyOf(rest, found);
      }
      floor = Math.max(floor, share * length);
      for (int i = found + 1; i < rest.length; i++) {
        add(-dot(rest[found], rest[i]), rest[found], rest[i]);
      }
    }
    return rest;
  }

  /**
   * Makes {@code basis[j]} a unit vector orthogonal to those before it, and overwrites the top of
   * column j of r with its coordinates. Unlike reflections, Gram-Schmidt keeps the exact zeros of
   * variables that are not coupled.
   */
  static void orthonormalise(double[][] basis, int j, double[][] r) {
    double[] x = basis[j];
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < j; i++) {
        double part = dot(basis[i], x);
        r[i][j] = pass == 0 ? part : r[i][j] + part;
        add(-part, basis[i], x);
      }
    }
    r[j][j] = normalise(x);
    if (r[j][j] == 0) {
      Arrays.setAll(x, i -> Math.sin((i + 1.0) * (j + 1)));
      orthonormalise(basis, j, new double[j + 1][j + 1]);
      r[j][j] = 1e-150;
    }
  }

  /** y += factor x. */
  static void add(double factor, double[] x, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] += factor * x[i];
    }
  }
}
