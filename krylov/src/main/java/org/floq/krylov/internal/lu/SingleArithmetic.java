package org.floq.krylov.internal.lu;

import java.util.Arrays;

/** Single precision in plain loops. Nothing that is stored is small enough to make denormals. */
class SingleArithmetic extends Arithmetic<float[]> {
  static final Arithmetic<float[]> PLAIN = new SingleArithmetic(32);

  /** Adding and removing this leaves a multiple of 2^-62, and a product of two such is normal. */
  static final float FLUSH = 0x1p-38f;

  private static float flush(float value) {
    return (value + FLUSH) - FLUSH;
  }

  SingleArithmetic(int strip) {
    super(Precision.SINGLE, strip);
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
  void pack(double[] block, int offset, int stride, int height, int columns, float[] to, int at) {
    int next = at;
    for (int top = 0; top < height; top += strip) {
      int rows = Math.min(strip, height - top);
      for (int j = 0; j < columns; j++, next += rows) {
        int from = offset + j * stride + top;
        for (int i = 0; i < rows; i++) {
          to[next + i] = flush((float) block[from + i]);
        }
      }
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
