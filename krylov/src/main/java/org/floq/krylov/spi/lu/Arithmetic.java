package org.floq.krylov.spi.lu;

import java.lang.ref.SoftReference;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.VectorApi;

/**
 * The loops of a factorisation and a solve in one precision, on arrays of type {@code V}. Complex
 * numbers are interleaved: {@code width} is 1 for real data and 2 for complex. Offsets and heights
 * count real numbers; columns count entries.
 *
 * <p>Java cannot share code between float and double, so the subclasses come in twins: a change to
 * one belongs in the other too.
 *
 * <p>A packed block is cut into strips of {@link #strip} rows, and each strip is stored column by
 * column, so that a product reads it from first to last. The last strip is not padded: vector loads
 * run on into what follows, and the surplus lanes are dropped.
 */
abstract class Arithmetic<V> {
  /** Room after the data of every array, for those loads. */
  static final int SLACK = 128;

  /** Up to this order, native libraries and vector code take longer to start than they save. */
  static final int SMALL = 100;

  /** With a size up to this, gemm spends longer on its call and its packing than on arithmetic. */
  static final int THIN = 64;

  final Precision precision;
  final int strip;
  final Deque<SoftReference<FrontalWorkspace<V>>> idle = new ConcurrentLinkedDeque<>();

  Arithmetic(Precision precision, int strip) {
    this.precision = precision;
    this.strip = strip;
  }

  static Arithmetic<?> of(Precision precision, int order) {
    boolean single = precision == Precision.SINGLE;
    if (order <= SMALL) {
      return single ? SingleArithmetic.PLAIN : DoubleArithmetic.PLAIN;
    }
    if (VectorApi.available()) {
      return single ? SingleVectorArithmetic.INSTANCE : DoubleVectorArithmetic.INSTANCE;
    }
    return single ? SingleArithmetic.ON_BLAS : DoubleArithmetic.ON_BLAS;
  }

  abstract V allocate(int length);

  abstract V cast(Object array);

  abstract void clear(V array, int from, int to);

  abstract double get(V array, int at);

  abstract void set(V array, int at, double value);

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
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < m; i++) {
        double sum = keep * get(c, cAt + i + j * cStride);
        for (int l = 0; l < k; l++) {
          sum -= get(a, aAt + i + l * aStride) * get(b, bAt + l + j * bStride);
        }
        set(c, cAt + i + j * cStride, sum);
      }
    }
  }

  /** Packs a column-major block, whose columns are {@code stride} apart, in strips of some rows. */
  final void pack(
      V block, int offset, int stride, int height, int columns, V to, int at, int rows) {
    for (int top = 0; top < height; top += rows) {
      packStrip(
          block,
          offset + top,
          stride,
          Math.min(rows, height - top),
          columns,
          to,
          at + top * columns);
    }
  }

  void packStrip(V block, int offset, int stride, int rows, int columns, V to, int at) {
    for (int j = 0; j < columns; j++) {
      copy(block, offset + j * stride, to, at + j * rows, rows);
    }
  }

  /** Stores factor · scale · b by place; b has its real parts first, then its imaginary parts. */
  abstract void load(
      double[] b, int offset, int[] place, double[] scale, double factor, V to, int width);

  /** The reverse of {@link #load}, multiplying likewise. */
  abstract void store(
      V from, int[] place, double[] scale, double factor, double[] x, int offset, int width);

  abstract void copy(V from, int fromAt, V to, int toAt, int length);

  abstract void add(V from, int fromAt, V to, int toAt, int length);

  /** y -= P x for the packed block P. */
  abstract void subtractProduct(
      V packed, int at, int height, int columns, V x, int xAt, V y, int yAt, int width);
}
