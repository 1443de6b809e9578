package org.floq.krylov.internal.lu;

import java.util.Arrays;

/** Inverts the two triangles of a panel's diagonal block, in place of triangular solves. */
final class Triangles {
  private Triangles() {}

  /**
   * Writes -U⁻¹ for the upper triangle at {@code from}, whose diagonal holds the reciprocals of the
   * pivots. Column j of the inverse is -(its earlier columns) · U[0..j, j] / U[j, j].
   */
  static void invertUpper(
      double[] u, int from, int uStride, int size, double[] out, int to, int outStride, int width) {
    for (int j = 0; j < size; j++) {
      int column = to + j * outStride;
      int source = from + j * uStride;
      Arrays.fill(out, column, column + width * size, 0);
      double re = u[source + width * j];
      double im = width == 1 ? 0 : u[source + 2 * j + 1];
      for (int l = 0; l < j; l++) {
        double ure = u[source + width * l];
        double uim = width == 1 ? 0 : u[source + 2 * l + 1];
        subtract(
            out,
            to + l * outStride,
            ure * re - uim * im,
            ure * im + uim * re,
            column,
            l + 1,
            width);
      }
      for (int part = 0; part < width; part++) {
        out[column + width * j + part] = -u[source + width * j + part];
      }
    }
  }

  /** Replaces a block by -L⁻¹ for its unit lower triangle L. */
  static void invertLower(double[] l, int at, int stride, int size, int width) {
    for (int j = 0; j < size; j++) {
      int column = at + j * stride;
      Arrays.fill(l, column, column + width * (j + 1), 0);
      l[column + width * j] = -1;
      substitute(
          l,
          at + (j + 1) * (stride + width),
          stride,
          size - j - 1,
          column + width * (j + 1),
          width);
    }
  }

  /** x = L⁻¹ x for a unit lower triangle and a vector in the same array. */
  static void substitute(double[] l, int at, int stride, int size, int x, int width) {
    for (int j = 0; j < size - 1; j++) {
      double im = width == 1 ? 0 : l[x + 2 * j + 1];
      int below = width * (j + 1);
      subtract(l, at + j * stride + below, l[x + width * j], im, x + below, size - j - 1, width);
    }
  }

  private static void subtract(
      double[] a, int from, double re, double im, int to, int count, int width) {
    if (width == 1) {
      for (int i = 0; i < count; i++) {
        a[to + i] -= re * a[from + i];
      }
    } else {
      for (int i = 0; i < 2 * count; i += 2) {
        double first = a[from + i];
        double second = a[from + i + 1];
        a[to + i] -= re * first - im * second;
        a[to + i + 1] -= re * second + im * first;
      }
    }
  }
}
