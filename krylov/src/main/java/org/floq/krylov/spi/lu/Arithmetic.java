package org.floq.krylov.spi.lu;

import dev.ludovic.netlib.blas.BLAS;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.VectorApi;
import org.floq.krylov.spi.blas.Natives;

/**
 * The loops of a factorisation and a solve, where {@code V} is float[] or double[]. Complex numbers
 * are interleaved: {@code width} is 1 for real data and 2 for complex. Offsets and heights count
 * real numbers; columns count entries.
 *
 * <p>A packed block is cut into strips of {@link #strip} rows, and each strip is stored column by
 * column, so that a product reads it from first to last. The last strip is not padded: vector loads
 * run on into what follows, and the surplus lanes are dropped.
 */
class Arithmetic<V> {
  /** The padding after the data of every array, which keeps those vector loads within bounds. */
  static final int SLACK = 128;

  /** Up to this order, native libraries and vector code take longer to start than they save. */
  static final int SMALL = 100;

  /**
   * Adding and subtracting this rounds a float to a multiple of 2^-62. A product of two such
   * numbers is never subnormal, and subnormal arithmetic is very slow.
   */
  static final float FLUSH = 0x1p-38f;

  static final Arithmetic<float[]> PLAIN_SINGLE = new Arithmetic<>(float[].class, 32, false);
  static final Arithmetic<double[]> PLAIN_DOUBLE = new Arithmetic<>(double[].class, 32, false);
  static final Arithmetic<float[]> BLAS_SINGLE = new Arithmetic<>(float[].class, 32, true);
  static final Arithmetic<double[]> BLAS_DOUBLE = new Arithmetic<>(double[].class, 32, true);

  final Precision precision;
  final int strip;
  final Deque<SoftReference<FrontalWorkspace<V>>> idle = new ConcurrentLinkedDeque<>();
  private final Class<V> type;
  private final boolean blas;

  Arithmetic(Class<V> type, int strip, boolean blas) {
    this.type = type;
    this.strip = strip;
    this.blas = blas;
    precision = type == float[].class ? Precision.SINGLE : Precision.DOUBLE;
  }

  /** The fastest implementation for a matrix of this order. */
  static Arithmetic<?> of(Precision precision, int order) {
    boolean single = precision == Precision.SINGLE;
    if (order <= SMALL) {
      return single ? PLAIN_SINGLE : PLAIN_DOUBLE;
    }
    // Processors without FMA also lack the shuffles and masks that the vector kernels need.
    if (VectorApi.available() && VectorApi.fused()) {
      return VectorArithmeticLoader.load(precision);
    }
    return single ? BLAS_SINGLE : BLAS_DOUBLE;
  }

  final V allocate(int length) {
    return cast(precision == Precision.SINGLE ? new float[length] : new double[length]);
  }

  final V cast(Object array) {
    return type.cast(array);
  }

  final void clear(V array, int from, int to) {
    if (array instanceof float[] floats) {
      Arrays.fill(floats, from, to, 0);
    } else {
      Arrays.fill((double[]) array, from, to, 0);
    }
  }

  final double get(V array, int at) {
    return array instanceof float[] floats ? floats[at] : ((double[]) array)[at];
  }

  final void set(V array, int at, double value) {
    if (array instanceof float[] floats) {
      floats[at] = ((float) value + FLUSH) - FLUSH;
    } else {
      ((double[]) array)[at] = value;
    }
  }

  /** Whether no number in a range exceeds a limit in size. */
  boolean bounded(V array, int from, int to, double limit) {
    for (int k = from; k < to; k++) {
      if (Math.abs(get(array, k)) > limit) {
        return false;
      }
    }
    return true;
  }

  /** Multiplies a range by re + i im. A complex one, times i, is also stored a stride later. */
  void scale(V array, int from, int to, double re, double im, int stride, int width) {
    for (int k = from; k < to; k += width) {
      double first = get(array, k);
      double second = width == 1 ? 0 : get(array, k + 1);
      set(array, k, first * re - second * im);
      if (width == 2) {
        set(array, k + 1, first * im + second * re);
        set(array, k + stride, -get(array, k + 1));
        set(array, k + stride + 1, get(array, k));
      }
    }
  }

  /**
   * C = keep · C - A B on real column-major blocks, each given by array, offset and column stride.
   * A is m by k and B is k by n. Each array has a column to spare at its end.
   */
  void multiply(
      int m,
      int n,
      int k,
      V a,
      int aAt,
      int aStride,
      V b,
      int bAt,
      int bStride,
      int keep,
      V c,
      int cAt,
      int cStride) {
    if (!blas) {
      for (int j = 0; j < n; j++) {
        for (int i = 0; i < m; i++) {
          double sum = keep * get(c, cAt + i + j * cStride);
          for (int l = 0; l < k; l++) {
            sum -= get(a, aAt + i + l * aStride) * get(b, bAt + l + j * bStride);
          }
          set(c, cAt + i + j * cStride, sum);
        }
      }
    } else if (m > 0 && n > 0) {
      BLAS gemm = Natives.blas();
      if (a instanceof float[] x && b instanceof float[] y && c instanceof float[] z) {
        gemm.sgemm("N", "N", m, n, k, -1, x, aAt, aStride, y, bAt, bStride, keep, z, cAt, cStride);
      } else if (a instanceof double[] x && b instanceof double[] y && c instanceof double[] z) {
        gemm.dgemm("N", "N", m, n, k, -1, x, aAt, aStride, y, bAt, bStride, keep, z, cAt, cStride);
      }
    }
  }

  /** Packs a column-major block, whose columns are {@code stride} apart, in strips of some rows. */
  final void pack(
      V block, int offset, int stride, int height, int columns, V to, int at, int rows) {
    for (int top = 0; top < height; top += rows) {
      int count = Math.min(rows, height - top);
      packStrip(block, offset + top, stride, count, columns, to, at + top * columns);
    }
  }

  void packStrip(V block, int offset, int stride, int rows, int columns, V to, int at) {
    for (int j = 0; j < columns; j++) {
      copy(block, offset + j * stride, to, at + j * rows, rows);
    }
  }

  /**
   * Stores factor · scale[i] · b[i] at place[i]. All real parts of b precede its imaginary parts.
   */
  final void load(
      double[] b, int offset, int[] place, double[] scale, double factor, V to, int width) {
    int n = place.length;
    for (int i = 0; i < n; i++) {
      double scaled = scale[i] * factor;
      set(to, width * place[i], b[offset + i] * scaled);
      if (width == 2) {
        set(to, 2 * place[i] + 1, b[offset + n + i] * scaled);
      }
    }
  }

  /** Sets x[i] to factor · scale[i] times the entry at place[i], in the layout of {@link #load}. */
  final void store(
      V from, int[] place, double[] scale, double factor, double[] x, int offset, int width) {
    int n = place.length;
    for (int i = 0; i < n; i++) {
      double scaled = scale[i] * factor;
      x[offset + i] = get(from, width * place[i]) * scaled;
      if (width == 2) {
        x[offset + n + i] = get(from, 2 * place[i] + 1) * scaled;
      }
    }
  }

  void copy(V from, int fromAt, V to, int toAt, int length) {
    System.arraycopy(from, fromAt, to, toAt, length);
  }

  void add(V from, int fromAt, V to, int toAt, int length) {
    for (int i = 0; i < length; i++) {
      set(to, toAt + i, get(to, toAt + i) + get(from, fromAt + i));
    }
  }

  /** y -= P x for the packed block P. */
  void subtractProduct(
      V packed, int at, int height, int columns, V x, int xAt, V y, int yAt, int width) {
    for (int top = 0; top < height; top += strip) {
      int rows = Math.min(strip, height - top);
      if (width == 1) {
        realStrip(packed, at + top * columns, rows, columns, x, xAt, y, yAt + top);
      } else {
        complexStrip(packed, at + top * columns, rows, columns, x, xAt, y, yAt + top);
      }
    }
  }

  private void realStrip(V packed, int at, int rows, int columns, V x, int xAt, V y, int yAt) {
    for (int i = 0; i < rows; i++) {
      double sum = get(y, yAt + i);
      for (int j = 0; j < columns; j++) {
        sum -= get(packed, at + j * rows + i) * get(x, xAt + j);
      }
      set(y, yAt + i, sum);
    }
  }

  private void complexStrip(V packed, int at, int rows, int columns, V x, int xAt, V y, int yAt) {
    for (int i = 0; i < rows; i += 2) {
      double re = get(y, yAt + i);
      double im = get(y, yAt + i + 1);
      for (int j = 0, k = at + i; j < columns; j++, k += rows) {
        double a = get(packed, k);
        double b = get(packed, k + 1);
        double c = get(x, xAt + 2 * j);
        double d = get(x, xAt + 2 * j + 1);
        re -= a * c - b * d;
        im -= a * d + b * c;
      }
      set(y, yAt + i, re);
      set(y, yAt + i + 1, im);
    }
  }
}
