package org.floq.krylov.internal.lu;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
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
  private static final double[] WINDOW = new double[4 * LANES];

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
    super(2 * LANES);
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

  @Override
  void realStrip(
      double[] packed, int at, int rows, int columns, double[] x, int xAt, double[] y, int yAt) {
    DoubleVector top = DoubleVector.zero(SPECIES);
    DoubleVector bottom = top;
    for (int j = 0, k = at; k < at + rows * columns; j++, k += rows) {
      DoubleVector factor = DoubleVector.broadcast(SPECIES, x[xAt + j]);
      top = read(packed, k).fma(factor, top);
      bottom = read(packed, k + LANES).fma(factor, bottom);
    }
    subtract(top, rows, y, yAt);
    subtract(bottom, rows - LANES, y, yAt + LANES);
  }

  @Override
  void complexStrip(
      double[] packed, int at, int rows, int columns, double[] x, int xAt, double[] y, int yAt) {
    DoubleVector topByRe = DoubleVector.zero(SPECIES);
    DoubleVector topByIm = topByRe;
    DoubleVector bottomByRe = topByRe;
    DoubleVector bottomByIm = topByRe;
    for (int j = 0, k = at; k < at + rows * columns; j++, k += rows) {
      DoubleVector re = DoubleVector.broadcast(SPECIES, x[xAt + 2 * j]);
      DoubleVector im = DoubleVector.broadcast(SPECIES, x[xAt + 2 * j + 1]);
      DoubleVector top = read(packed, k);
      DoubleVector bottom = read(packed, k + LANES);
      topByRe = top.fma(re, topByRe);
      topByIm = top.fma(im, topByIm);
      bottomByRe = bottom.fma(re, bottomByRe);
      bottomByIm = bottom.fma(im, bottomByIm);
    }
    DoubleVector signs = read(SIGNS, 0);
    subtract(topByIm.rearrange(SWAP).fma(signs, topByRe), rows, y, yAt);
    subtract(bottomByIm.rearrange(SWAP).fma(signs, bottomByRe), rows - LANES, y, yAt + LANES);
  }

  private static DoubleVector read(double[] array, int at) {
    return DoubleVector.fromArray(SPECIES, array, at);
  }

  private static void subtract(DoubleVector sum, int lanes, double[] y, int at) {
    sum.fma(read(WINDOW, 2 * LANES - lanes), read(y, at)).intoArray(y, at);
  }
}
