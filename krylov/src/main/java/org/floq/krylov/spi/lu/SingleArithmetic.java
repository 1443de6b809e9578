package org.floq.krylov.spi.lu;

import java.util.Arrays;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.blas.Natives;

/** Single precision in plain loops. Nothing that is stored is small enough to make denormals. */
class SingleArithmetic extends Arithmetic<float[]> {
  static final Arithmetic<float[]> PLAIN = new SingleArithmetic(32, false);
  static final Arithmetic<float[]> ON_BLAS = new SingleArithmetic(32, true);

  /** Adding and removing this leaves a multiple of 2^-62, and a product of two such is normal. */
  static final float FLUSH = 0x1p-38f;

  private static float flush(float value) {
    return (value + FLUSH) - FLUSH;
  }

  private final boolean blas;

  SingleArithmetic(int strip, boolean blas) {
    super(Precision.SINGLE, strip);
    this.blas = blas;
  }

  @Override
  float[] allocate(int length) {
    return new float[length];
  }

  @Override
  float[] cast(Object array) {
    return (float[]) array;
  }

  @Override
  void clear(float[] array, int from, int to) {
    Arrays.fill(array, from, to, 0);
  }

  @Override
  double get(float[] array, int at) {
    return array[at];
  }

  @Override
  void set(float[] array, int at, double value) {
    array[at] = flush((float) value);
  }

  @Override
  void multiply(
      int m,
      int n,
      int k,
      float[] a,
      int aAt,
      int aStride,
      float[] b,
      int bAt,
      int bStride,
      int keep,
      float[] c,
      int cAt,
      int cStride) {
    if (!blas) {
      super.multiply(m, n, k, a, aAt, aStride, b, bAt, bStride, keep, c, cAt, cStride);
    } else if (m > 0 && n > 0) {
      Natives.blas()
          .sgemm("N", "N", m, n, k, -1, a, aAt, aStride, b, bAt, bStride, keep, c, cAt, cStride);
    }
  }

  @Override
  void load(
      double[] b, int offset, int[] place, double[] scale, double factor, float[] to, int width) {
    int n = place.length;
    for (int i = 0; i < n; i++) {
      double scaled = scale[i] * factor;
      to[width * place[i]] = flush((float) (b[offset + i] * scaled));
      if (width == 2) {
        to[2 * place[i] + 1] = flush((float) (b[offset + n + i] * scaled));
      }
    }
  }

  @Override
  void store(
      float[] from, int[] place, double[] scale, double factor, double[] x, int offset, int width) {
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
  void copy(float[] from, int fromAt, float[] to, int toAt, int length) {
    System.arraycopy(from, fromAt, to, toAt, length);
  }

  @Override
  void add(float[] from, int fromAt, float[] to, int toAt, int length) {
    for (int i = 0; i < length; i++) {
      to[toAt + i] += from[fromAt + i];
    }
  }

  @Override
  void subtractProduct(
      float[] packed,
      int at,
      int height,
      int columns,
      float[] x,
      int xAt,
      float[] y,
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
      float[] packed, int at, int rows, int columns, float[] x, int xAt, float[] y, int yAt) {
    for (int i = 0; i < rows; i++) {
      float sum = y[yAt + i];
      for (int j = 0; j < columns; j++) {
        sum -= packed[at + j * rows + i] * x[xAt + j];
      }
      y[yAt + i] = flush(sum);
    }
  }

  private static void complexStrip(
      float[] packed, int at, int rows, int columns, float[] x, int xAt, float[] y, int yAt) {
    for (int i = 0; i < rows; i += 2) {
      float re = y[yAt + i];
      float im = y[yAt + i + 1];
      for (int j = 0, k = at + i; j < columns; j++, k += rows) {
        re -= packed[k] * x[xAt + 2 * j] - packed[k + 1] * x[xAt + 2 * j + 1];
        im -= packed[k] * x[xAt + 2 * j + 1] + packed[k + 1] * x[xAt + 2 * j];
      }
      y[yAt + i] = flush(re);
      y[yAt + i + 1] = flush(im);
    }
  }
}
