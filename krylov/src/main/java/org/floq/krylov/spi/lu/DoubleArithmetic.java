package org.floq.krylov.spi.lu;

import java.util.Arrays;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.blas.Natives;

/** Double precision in plain loops. */
class DoubleArithmetic extends Arithmetic<double[]> {
  static final Arithmetic<double[]> PLAIN = new DoubleArithmetic(32, false);
  static final Arithmetic<double[]> ON_BLAS = new DoubleArithmetic(32, true);

  private final boolean blas;

  DoubleArithmetic(int strip, boolean blas) {
    super(Precision.DOUBLE, strip);
    this.blas = blas;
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
  double get(double[] array, int at) {
    return array[at];
  }

  @Override
  void set(double[] array, int at, double value) {
    array[at] = value;
  }

  @Override
  void multiply(
      int m,
      int n,
      int k,
      double[] a,
      int aAt,
      int aStride,
      double[] b,
      int bAt,
      int bStride,
      int keep,
      double[] c,
      int cAt,
      int cStride) {
    if (!blas) {
      super.multiply(m, n, k, a, aAt, aStride, b, bAt, bStride, keep, c, cAt, cStride);
    } else if (m > 0 && n > 0) {
      Natives.blas()
          .dgemm("N", "N", m, n, k, -1, a, aAt, aStride, b, bAt, bStride, keep, c, cAt, cStride);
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
