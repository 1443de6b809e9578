package org.floq.krylov.spi.lu;

import static jdk.incubator.vector.VectorOperators.FMA;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.Vector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import org.floq.krylov.spi.Precision;

/**
 * The loops on the Vector API, for arrays {@code V} of elements {@code E}. A strip is two vectors
 * high, and its sums stay in registers.
 *
 * <p>{@link VectorArithmeticLoader} defines this class once for each precision, so that {@link
 * #SINGLE} is a constant in each copy. No other class may name it, and it can have no lambdas or
 * nested classes. The unchecked casts hold because SINGLE fixes both V and E.
 */
@SuppressWarnings("unchecked")
final class VectorArithmetic<V, E> extends Arithmetic<V> {
  private static final boolean SINGLE =
      VectorArithmeticLoader.precision(MethodHandles.lookup()) == Precision.SINGLE;
  private static final VectorSpecies<?> SPECIES =
      SINGLE ? FloatVector.SPECIES_PREFERRED : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /**
   * If any dimension is at most this, gemm spends longer on its call and its packing than on
   * arithmetic.
   */
  private static final int THIN = 64;

  /** Exchanges the real and imaginary parts of interleaved complex numbers. */
  private static final VectorShuffle<?> SWAP = VectorArithmeticLoader.pairSwap(SPECIES);

  /** A load from index 2 LANES - n gives -1 in the first n lanes, and 0 in the rest. */
  private static final Object WINDOW = SINGLE ? new float[4 * LANES] : new double[4 * LANES];

  /** Alternately -1 and 1. Multiplying by it after {@link #SWAP} multiplies by i. */
  private static final Object SIGNS = SINGLE ? new float[LANES] : new double[LANES];

  VectorArithmetic() {
    super((Class<V>) WINDOW.getClass(), 2 * LANES, true);
    for (int lane = 0; lane < LANES; lane++) {
      set(cast(WINDOW), lane, -1);
      set(cast(WINDOW), LANES + lane, -1);
      set(cast(SIGNS), lane, lane % 2 == 0 ? -1 : 1);
    }
  }

  @Override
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
    if (m > THIN && n > THIN && k > THIN) {
      super.multiply(m, n, k, a, aAt, aStride, b, bAt, bStride, keep, c, cAt, cStride);
    } else if (k > 0 || keep == 0) {
      for (int i = 0; i < m; i += strip) {
        int rows = Math.min(strip, m - i);
        multiplyStrip(rows, n, k, a, aAt + i, aStride, b, bAt, bStride, keep, c, cAt + i, cStride);
      }
    }
  }

  /**
   * Multiplies one strip in tiles of two vectors by four columns. What lies past the edges is
   * computed and then dropped.
   */
  private void multiplyStrip(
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
    for (int j = 0; j < n; j += 4) {
      int last = Math.min(4, n - j) - 1;
      int b0 = bAt + j * bStride;
      int b1 = b0 + Math.min(1, last) * bStride;
      int b2 = b0 + Math.min(2, last) * bStride;
      int b3 = b0 + last * bStride;
      Vector<E> top0 = splat(0);
      Vector<E> top1 = top0;
      Vector<E> top2 = top0;
      Vector<E> top3 = top0;
      Vector<E> bottom0 = top0;
      Vector<E> bottom1 = top0;
      Vector<E> bottom2 = top0;
      Vector<E> bottom3 = top0;
      for (int l = 0, from = aAt; l < k; l++, from += aStride) {
        Vector<E> top = read(a, from);
        Vector<E> bottom = read(a, from + LANES);
        Vector<E> factor = splat(b, b0 + l);
        top0 = top.lanewise(FMA, factor, top0);
        bottom0 = bottom.lanewise(FMA, factor, bottom0);
        factor = splat(b, b1 + l);
        top1 = top.lanewise(FMA, factor, top1);
        bottom1 = bottom.lanewise(FMA, factor, bottom1);
        factor = splat(b, b2 + l);
        top2 = top.lanewise(FMA, factor, top2);
        bottom2 = bottom.lanewise(FMA, factor, bottom2);
        factor = splat(b, b3 + l);
        top3 = top.lanewise(FMA, factor, top3);
        bottom3 = bottom.lanewise(FMA, factor, bottom3);
      }
      VectorMask<E> inTop = firstLanes(m);
      VectorMask<E> inBottom = firstLanes(m - LANES);
      for (int to = cAt + j * cStride, end = to + last * cStride; to <= end; to += cStride) {
        Vector<E> top = read(c, to);
        Vector<E> bottom = read(c, to + LANES);
        write(top.blend(flush(top.mul(splat(keep)).sub(top0)), inTop), c, to);
        write(bottom.blend(flush(bottom.mul(splat(keep)).sub(bottom0)), inBottom), c, to + LANES);
        top0 = top1;
        top1 = top2;
        top2 = top3;
        bottom0 = bottom1;
        bottom1 = bottom2;
        bottom2 = bottom3;
      }
    }
  }

  @Override
  boolean bounded(V array, int from, int to, double limit) {
    for (int k = from; k < to; k += LANES) {
      Vector<E> inside = read(WINDOW, 2 * LANES - Math.min(LANES, to - k));
      if (read(array, k).mul(inside).abs().compare(VectorOperators.GT, splat(limit)).anyTrue()) {
        return false;
      }
    }
    return true;
  }

  @Override
  void scale(V array, int from, int to, double re, double im, int stride, int width) {
    Vector<E> signs = read(SIGNS, 0);
    for (int k = from; k < to; k += LANES) {
      VectorMask<E> inside = firstLanes(Math.min(LANES, to - k));
      Vector<E> column = read(array, k);
      Vector<E> scaled = column.mul(splat(re));
      if (width == 2) {
        scaled = flush(swapPairs(column).lanewise(FMA, signs.mul(splat(im)), scaled));
        Vector<E> timesI = swapPairs(scaled).mul(signs);
        write(read(array, k + stride).blend(timesI, inside), array, k + stride);
      }
      write(read(array, k).blend(flush(scaled), inside), array, k);
    }
  }

  /** A short strip is copied as whole vectors if the later columns overwrite the surplus. */
  @Override
  void packStrip(V block, int offset, int stride, int rows, int columns, V to, int at) {
    int j = 0;
    for (; rows <= 2 * LANES && (columns - j) * rows >= 2 * LANES; j++) {
      write(read(block, offset + j * stride), to, at + j * rows);
      write(read(block, offset + j * stride + LANES), to, at + j * rows + LANES);
    }
    super.packStrip(block, offset + j * stride, stride, rows, columns - j, to, at + j * rows);
  }

  @Override
  void add(V from, int fromAt, V to, int toAt, int length) {
    int i = 0;
    for (; i < length - LANES; i += LANES) {
      write(read(to, toAt + i).add(read(from, fromAt + i)), to, toAt + i);
    }
    write(read(to, toAt + i).add(read(from, fromAt + i), firstLanes(length - i)), to, toAt + i);
  }

  /**
   * This is one method on purpose. It is too long for the JIT to inline into the sweeps, where it
   * ran a third slower.
   */
  @Override
  void subtractProduct(
      V packed, int at, int height, int columns, V x, int xAt, V y, int yAt, int width) {
    for (int done = 0; done < height; done += 2 * LANES) {
      int rows = Math.min(2 * LANES, height - done);
      int k = at + done * columns;
      int end = k + rows * columns;
      Vector<E> top = splat(0);
      Vector<E> bottom = top;
      if (width == 1) {
        int j = xAt;
        if (rows <= LANES && columns > 2 * LANES) {
          // One sum would wait for each product in turn, so alternate columns go to a second.
          for (; k + rows < end; j += 2, k += 2 * rows) {
            top = read(packed, k).lanewise(FMA, splat(x, j), top);
            bottom = read(packed, k + rows).lanewise(FMA, splat(x, j + 1), bottom);
          }
          top = top.add(bottom);
        }
        for (; k < end; j++, k += rows) {
          Vector<E> factor = splat(x, j);
          top = read(packed, k).lanewise(FMA, factor, top);
          bottom = read(packed, k + LANES).lanewise(FMA, factor, bottom);
        }
      } else {
        Vector<E> topByIm = top;
        Vector<E> bottomByIm = top;
        for (int j = xAt; k < end; j += 2, k += rows) {
          Vector<E> re = splat(x, j);
          Vector<E> im = splat(x, j + 1);
          Vector<E> first = read(packed, k);
          Vector<E> second = read(packed, k + LANES);
          top = first.lanewise(FMA, re, top);
          topByIm = first.lanewise(FMA, im, topByIm);
          bottom = second.lanewise(FMA, re, bottom);
          bottomByIm = second.lanewise(FMA, im, bottomByIm);
        }
        top = swapPairs(topByIm).lanewise(FMA, read(SIGNS, 0), top);
        bottom = swapPairs(bottomByIm).lanewise(FMA, read(SIGNS, 0), bottom);
      }
      int to = yAt + done;
      write(flush(top.lanewise(FMA, read(WINDOW, 2 * LANES - rows), read(y, to))), y, to);
      if (rows > LANES) {
        to += LANES;
        write(flush(bottom.lanewise(FMA, read(WINDOW, 3 * LANES - rows), read(y, to))), y, to);
      }
    }
  }

  /** The casts let the JIT choose the copying loop for this type of array. */
  @Override
  void copy(V from, int fromAt, V to, int toAt, int length) {
    if (SINGLE) {
      System.arraycopy((float[]) from, fromAt, (float[]) to, toAt, length);
    } else {
      System.arraycopy((double[]) from, fromAt, (double[]) to, toAt, length);
    }
  }

  private Vector<E> read(Object array, int at) {
    return (Vector<E>)
        (SINGLE
            ? FloatVector.fromArray(FloatVector.SPECIES_PREFERRED, (float[]) array, at)
            : DoubleVector.fromArray(DoubleVector.SPECIES_PREFERRED, (double[]) array, at));
  }

  private void write(Vector<E> vector, V array, int at) {
    if (SINGLE) {
      ((FloatVector) vector).intoArray((float[]) array, at);
    } else {
      ((DoubleVector) vector).intoArray((double[]) array, at);
    }
  }

  private Vector<E> splat(V array, int at) {
    return splat(SINGLE ? ((float[]) array)[at] : ((double[]) array)[at]);
  }

  /** A vector with this value in every lane. */
  private Vector<E> splat(double value) {
    return (Vector<E>)
        (SINGLE
            ? FloatVector.broadcast(FloatVector.SPECIES_PREFERRED, (float) value)
            : DoubleVector.broadcast(DoubleVector.SPECIES_PREFERRED, value));
  }

  private Vector<E> flush(Vector<E> vector) {
    return SINGLE ? vector.add(splat(FLUSH)).sub(splat(FLUSH)) : vector;
  }

  private Vector<E> swapPairs(Vector<E> vector) {
    return vector.rearrange((VectorShuffle<E>) SWAP);
  }

  private VectorMask<E> firstLanes(int count) {
    return read(WINDOW, 2 * LANES - count).lt(splat(0));
  }
}
