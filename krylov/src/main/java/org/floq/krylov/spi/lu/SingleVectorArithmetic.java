package org.floq.krylov.spi.lu;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * Single precision on the Vector API. A strip is two vectors high, and its sums stay in registers.
 */
final class SingleVectorArithmetic extends SingleArithmetic {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final VectorShuffle<Float> SWAP = VectorShuffle.fromOp(SPECIES, lane -> lane ^ 1);

  /** Read from place 2 LANES - n: -1 in the first n lanes, and 0 in the rest. */
  static final float[] WINDOW = new float[4 * LANES];

  /** With {@link #SWAP}, multiplies by i. */
  private static final float[] SIGNS = new float[LANES];

  static final Arithmetic<float[]> INSTANCE = new SingleVectorArithmetic();

  static {
    Arrays.fill(WINDOW, 0, 2 * LANES, -1);
    for (int lane = 0; lane < LANES; lane++) {
      SIGNS[lane] = lane % 2 == 0 ? -1 : 1;
    }
  }

  private SingleVectorArithmetic() {
    super(2 * LANES, true);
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
    if (m > THIN && n > THIN && k > THIN) {
      super.multiply(m, n, k, a, aAt, aStride, b, bAt, bStride, keep, c, cAt, cStride);
    } else if (k > 0 || keep == 0) {
      for (int i = 0; i < m; i += strip) {
        SingleProduct.strip(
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
  boolean bounded(float[] array, int from, int to, double limit) {
    for (int k = from; k < to; k += LANES) {
      FloatVector inside = read(WINDOW, 2 * LANES - Math.min(LANES, to - k));
      if (read(array, k).mul(inside).abs().compare(VectorOperators.GT, (float) limit).anyTrue()) {
        return false;
      }
    }
    return true;
  }

  @Override
  void scale(float[] array, int from, int to, double re, double im, int stride, int width) {
    FloatVector signs = read(SIGNS, 0);
    for (int k = from; k < to; k += LANES) {
      VectorMask<Float> inside = read(WINDOW, 2 * LANES - Math.min(LANES, to - k)).lt(0);
      FloatVector column = read(array, k);
      FloatVector scaled = column.mul((float) re);
      if (width == 2) {
        scaled = column.rearrange(SWAP).fma(signs.mul((float) im), scaled).add(FLUSH).sub(FLUSH);
        read(array, k + stride)
            .blend(scaled.rearrange(SWAP).mul(signs), inside)
            .intoArray(array, k + stride);
      }
      read(array, k).blend(scaled.add(FLUSH).sub(FLUSH), inside).intoArray(array, k);
    }
  }

  /** A short strip is copied as whole vectors if the later columns overwrite the surplus. */
  @Override
  void packStrip(float[] block, int offset, int stride, int rows, int columns, float[] to, int at) {
    int j = 0;
    for (; rows <= 2 * LANES && (columns - j) * rows >= 2 * LANES; j++) {
      read(block, offset + j * stride).intoArray(to, at + j * rows);
      read(block, offset + j * stride + LANES).intoArray(to, at + j * rows + LANES);
    }
    super.packStrip(block, offset + j * stride, stride, rows, columns - j, to, at + j * rows);
  }

  @Override
  void add(float[] from, int fromAt, float[] to, int toAt, int length) {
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
      float[] packed,
      int at,
      int height,
      int columns,
      float[] x,
      int xAt,
      float[] y,
      int yAt,
      int width) {
    for (int done = 0; done < height; done += 2 * LANES) {
      int rows = Math.min(2 * LANES, height - done);
      int k = at + done * columns;
      int end = k + rows * columns;
      FloatVector top = FloatVector.zero(SPECIES);
      FloatVector bottom = top;
      if (width == 1) {
        for (int j = xAt; k < end; j++, k += rows) {
          FloatVector factor = FloatVector.broadcast(SPECIES, x[j]);
          top = read(packed, k).fma(factor, top);
          bottom = read(packed, k + LANES).fma(factor, bottom);
        }
      } else {
        FloatVector topByIm = top;
        FloatVector bottomByIm = top;
        for (int j = xAt; k < end; j += 2, k += rows) {
          FloatVector re = FloatVector.broadcast(SPECIES, x[j]);
          FloatVector im = FloatVector.broadcast(SPECIES, x[j + 1]);
          FloatVector first = read(packed, k);
          FloatVector second = read(packed, k + LANES);
          top = first.fma(re, top);
          topByIm = first.fma(im, topByIm);
          bottom = second.fma(re, bottom);
          bottomByIm = second.fma(im, bottomByIm);
        }
        top = topByIm.rearrange(SWAP).fma(read(SIGNS, 0), top);
        bottom = bottomByIm.rearrange(SWAP).fma(read(SIGNS, 0), bottom);
      }
      int to = yAt + done;
      top.fma(read(WINDOW, 2 * LANES - rows), read(y, to)).add(FLUSH).sub(FLUSH).intoArray(y, to);
      if (rows > LANES) {
        bottom
            .fma(read(WINDOW, 3 * LANES - rows), read(y, to + LANES))
            .add(FLUSH)
            .sub(FLUSH)
            .intoArray(y, to + LANES);
      }
    }
  }

  private static FloatVector read(float[] array, int at) {
    return FloatVector.fromArray(SPECIES, array, at);
  }
}
