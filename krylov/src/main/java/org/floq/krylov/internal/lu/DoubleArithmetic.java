package org.floq.krylov.internal.lu;

import java.util.Arrays;

/** Double precision in plain loops. */
class DoubleArithmetic extends Arithmetic<double[]> {
  static final Arithmetic<double[]> PLAIN = new DoubleArithmetic(32);

  DoubleArithmetic(int strip) {
    super(Precision.DOUBLE, strip);
  }

  @Override
  double[] allocate(int length) {
    return new double[length];
  }

  @Override
  double[] cast(Object array) {
    return (double[]) array;
  }

  @Override
  void clear(double[] array, int from, int to) {
    Arrays.fill(array, from, to, 0);
  }

  @Override
  void pack(double[] block, int offset, int stride, int height, int columns, double[] to, int at) {
    int next = at;
    for (int top = 0; top < height; top += strip) {
      int rows = Math.min(strip, height - top);
      for (int j = 0; j < columns; j++, next += rows) {
        System.arraycopy(block, offset + j * stride + top, to, next, rows);
      }
    }
  }

  @Override
  void load(
      double[] b, int offset, int[] place, double[] scale, double factor, double[] to, int width) {
    int n = place.length;
    for (int i = 0; i < n; i++) {
      double scaled = scale[i] * factor;
      to[width * place[i]] = b[offset + i] * scaled;
      if (width == 2) {
        to[2 * place[i] + 1] = b[offset + n + i] * scaled;
      }
    }
  }

  @Override
  void store(
      double[] from,
      int[] place,
      double[] scale,
      double factor,
      double[] x,
      int offset,
      int width) {
    int n = place.length;
    for (int i = 0; i < n; i++) {
      double scaled = scale[i] * factor;
      x[offset + i] = from[width * place[i]] * scaled;
      if (width == 2) {
        x[offset + n + i] = from[2 * place[i] + 1] * scaled;
      }
    }
  }

  @Override
  void copy(double[] from, int fromAt, double[] to, int toAt, int length) {
    System.arraycopy(from, fromAt, to, toAt, length);
  }

  @Override
  void add(double[] from, int fromAt, double[] to, int toAt, int length) {
    for (int i = 0; i < length; i++) {
      to[toAt + i] += from[fromAt + i];
    }
  }

  @Override
  void subtractProduct(
      double[] packed,
      int at,
      int height,
      int columns,
      double[] x,
      int xAt,
      double[] y,
      int yAt,
      int width) {
    for (int top = 0; top < height; top += strip) {
      int rows = Math.min(strip, height - top);
      if (width == 1) {
        realStrip(packed, at + top * columns, rows, columns, x, xAt, y, yAt + top);
      } else {
        complexStrip(packed, at + top * columns, rows, columns, x, xAt, y, yAt + top);
      }
    }
  }

  private static void realStrip(
      double[] packed, int at, int rows, int columns, double[] x, int xAt, double[] y, int yAt) {
    for (int i = 0; i < rows; i++) {
      double sum = y[yAt + i];
      for (int j = 0; j < columns; j++) {
        sum -= packed[at + j * rows + i] * x[xAt + j];
      }
      y[yAt + i] = sum;
    }
  }

  private static void complexStrip(
      double[] packed, int at, int rows, int columns, double[] x, int xAt, double[] y, int yAt) {
    for (int i = 0; i < rows; i += 2) {
      double re = y[yAt + i];
      double im = y[yAt + i + 1];
      for (int j = 0, k = at + i; j < columns; j++, k += rows) {
        re -= packed[k] * x[xAt + 2 * j] - packed[k + 1] * x[xAt + 2 * j + 1];
        im -= packed[k] * x[xAt + 2 * j + 1] + packed[k + 1] * x[xAt + 2 * j];
      }
      y[yAt + i] = re;
      y[yAt + i + 1] = im;
    }
  }
}
