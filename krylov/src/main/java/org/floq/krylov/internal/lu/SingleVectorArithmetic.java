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

  @Override
  void realStrip(
      float[] packed, int at, int rows, int columns, float[] x, int xAt, float[] y, int yAt) {
    FloatVector top = FloatVector.zero(SPECIES);
    FloatVector bottom = top;
    for (int j = 0, k = at; k < at + rows * columns; j++, k += rows) {
      FloatVector factor = FloatVector.broadcast(SPECIES, x[xAt + j]);
      top = read(packed, k).fma(factor, top);
      bottom = read(packed, k + LANES).fma(factor, bottom);
    }
    subtract(top, rows, y, yAt);
    subtract(bottom, rows - LANES, y, yAt + LANES);
  }

  @Override
  void complexStrip(
      float[] packed, int at, int rows, int columns, float[] x, int xAt, float[] y, int yAt) {
    FloatVector topByRe = FloatVector.zero(SPECIES);
    FloatVector topByIm = topByRe;
    FloatVector bottomByRe = topByRe;
    FloatVector bottomByIm = topByRe;
    for (int j = 0, k = at; k < at + rows * columns; j++, k += rows) {
      FloatVector re = FloatVector.broadcast(SPECIES, x[xAt + 2 * j]);
      FloatVector im = FloatVector.broadcast(SPECIES, x[xAt + 2 * j + 1]);
      FloatVector top = read(packed, k);
      FloatVector bottom = read(packed, k + LANES);
      topByRe = top.fma(re, topByRe);
      topByIm = top.fma(im, topByIm);
      bottomByRe = bottom.fma(re, bottomByRe);
      bottomByIm = bottom.fma(im, bottomByIm);
    }
    FloatVector signs = read(SIGNS, 0);
    subtract(topByIm.rearrange(SWAP).fma(signs, topByRe), rows, y, yAt);
    subtract(bottomByIm.rearrange(SWAP).fma(signs, bottomByRe), rows - LANES, y, yAt + LANES);
  }

  private static FloatVector read(float[] array, int at) {
    return FloatVector.fromArray(SPECIES, array, at);
  }

  private static void subtract(FloatVector sum, int lanes, float[] y, int at) {
    sum.fma(read(WINDOW, 2 * LANES - lanes), read(y, at)).add(FLUSH).sub(FLUSH).intoArray(y, at);
  }
}
