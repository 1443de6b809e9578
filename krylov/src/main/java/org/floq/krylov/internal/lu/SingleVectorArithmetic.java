package org.floq.krylov.internal.lu;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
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
  private static final float[] WINDOW = new float[4 * LANES];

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
    super(2 * LANES);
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
