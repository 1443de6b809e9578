package org.floq.krylov.spi.lu;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * Double precision on the Vector API. A strip is two vectors high, and its sums stay in registers.
 */
final class DoubleVectorArithmetic extends DoubleArithmetic {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final VectorShuffle<Double> SWAP = VectorShuffle.fromOp(SPECIES, lane -> lane ^ 1);

  /** Read from place 2 LANES - n: -1 in the first n lanes, and 0 in the rest. */
  static final double[] WINDOW = new double[4 * LANES];

  /** With {@link #SWAP}, multiplies by i. */
  private static final double[] SIGNS = new double[LANES];

  static final Arithmetic<double[]> INSTANCE = new DoubleVectorArithmetic();

  static {
    Arrays.fill(WINDOW, 0, 2 * LANES, -1);
    for (int lane = 0; lane < LANES; lane++) {
      SIGNS[lane] = lane % 2 == 0 ? -1 : 1;
    }
  }

  private DoubleVectorArithmetic() {
    super(2 * LANES, true);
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
    if (m > THIN && n > THIN && k > THIN) {
      super.multiply(m, n, k, a, aAt, aStride, b, bAt, bStride, keep, c, cAt, cStride);
    } else if (k > 0 || keep == 0) {
      for (int i = 0; i < m; i += strip) {
        DoubleProduct.strip(
            Math.min(strip, m - i),
            n,
            k,
            a,
            aAt + i,
            aStride,
            b,
            bAt,
            bStride,
            keep,
            c,
            cAt + i,
            cStride);
      }
    }
  }

  @Override
  boolean bounded(double[] array, int from, int to, double limit) {
    for (int k = from; k < to; k += LANES) {
      DoubleVector inside = read(WINDOW, 2 * LANES - Math.min(LANES, to - k));
      if (read(array, k).mul(inside).abs().compare(VectorOperators.GT, limit).anyTrue()) {
        return false;
      }
    }
    return true;
  }

  @Override
  void scale(double[] array, int from, int to, double re, double im, int stride, int width) {
    DoubleVector signs = read(SIGNS, 0);
    for (int k = from; k < to; k += LANES) {
      VectorMask<Double> inside = read(WINDOW, 2 * LANES - Math.min(LANES, to - k)).lt(0);
      DoubleVector column = read(array, k);
      DoubleVector scaled = column.mul(re);
      if (width == 2) {
        scaled = column.rearrange(SWAP).fma(signs.mul(im), scaled);
        read(array, k + stride)
            .blend(scaled.rearrange(SWAP).mul(signs), inside)
            .intoArray(array, k + stride);
      }
      read(array, k).blend(scaled, inside).intoArray(array, k);
    }
  }

  /** A short strip is copied as whole vectors if the later columns overwrite the surplus. */
  @Override
  void packStrip(
      double[] block, int offset, int stride, int rows, int columns, double[] to, int at) {
    int j = 0;
    for (; rows <= 2 * LANES && (columns - j) * rows >= 2 * LANES; j++) {
      read(block, offset + j * stride).intoArray(to, at + j * rows);
      read(block, offset + j * stride + LANES).intoArray(to, at + j * rows + LANES);
    }
    super.packStrip(block, offset + j * stride, stride, rows, columns - j, to, at + j * rows);
  }

  @Override
  void add(double[] from, int fromAt, double[] to, int toAt, int length) {
    int i = 0;
    for (; i < length - LANES; i += LANES) {
      read(to, toAt + i).add(read(from, fromAt + i)).intoArray(to, toAt + i);
    }
    read(to, toAt + i)
        .add(read(from, fromAt + i), read(WINDOW, 2 * LANES - length + i).lt(0))
        .intoArray(to, toAt + i);
  }

  /**
   * One method on purpose: it is too long for the JIT to inline into the sweeps, where it ran a
   * third slower.
   */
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
    for (int done = 0; done < height; done += 2 * LANES) {
      int rows = Math.min(2 * LANES, height - done);
      int k = at + done * columns;
      int end = k + rows * columns;
      DoubleVector top = DoubleVector.zero(SPECIES);
      DoubleVector bottom = top;
      if (width == 1) {
        for (int j = xAt; k < end; j++, k += rows) {
          DoubleVector factor = DoubleVector.broadcast(SPECIES, x[j]);
          top = read(packed, k).fma(factor, top);
          bottom = read(packed, k + LANES).fma(factor, bottom);
        }
      } else {
        DoubleVector topByIm = top;
        DoubleVector bottomByIm = top;
        for (int j = xAt; k < end; j += 2, k += rows) {
          DoubleVector re = DoubleVector.broadcast(SPECIES, x[j]);
          DoubleVector im = DoubleVector.broadcast(SPECIES, x[j + 1]);
          DoubleVector first = read(packed, k);
          DoubleVector second = read(packed, k + LANES);
          top = first.fma(re, top);
          topByIm = first.fma(im, topByIm);
          bottom = second.fma(re, bottom);
          bottomByIm = second.fma(im, bottomByIm);
        }
        top = topByIm.rearrange(SWAP).fma(read(SIGNS, 0), top);
        bottom = bottomByIm.rearrange(SWAP).fma(read(SIGNS, 0), bottom);
      }
      int to = yAt + done;
      top.fma(read(WINDOW, 2 * LANES - rows), read(y, to)).intoArray(y, to);
      if (rows > LANES) {
        bottom.fma(read(WINDOW, 3 * LANES - rows), read(y, to + LANES)).intoArray(y, to + LANES);
      }
    }
  }

  private static DoubleVector read(double[] array, int at) {
    return DoubleVector.fromArray(SPECIES, array, at);
  }
}
