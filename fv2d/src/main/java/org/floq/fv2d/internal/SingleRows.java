package org.floq.fv2d.internal;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** Grid rows in single precision, on the Vector API. Loops run on to a whole number of vectors. */
final class SingleRows {
  static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() <= 2 * PaddedFields.WIDEST_VECTOR
          ? FloatVector.SPECIES_PREFERRED
          : FloatVector.SPECIES_128;
  static final int LANES = SPECIES.length();

  /** The size of the part of a matrix product that stays in registers. */
  static final int TILE_ROWS = 4;

  static final int TILE_COLUMNS = 2 * LANES;

  /** For each lane, the one that holds its mirror image. */
  private static final VectorShuffle<Float> REVERSED =
      VectorShuffle.fromOp(SPECIES, i -> LANES - 1 - i);

  /** Smaller coefficients are dropped: their products would be subnormal, which is slow. */
  private static final double NEGLIGIBLE = 1e-20;

  private SingleRows() {}

  static float rounded(double value) {
    return Math.abs(value) < NEGLIGIBLE ? 0 : (float) value;
  }

  static float[] rounded(double[] values) {
    float[] single = new float[values.length];
    for (int i = 0; i < single.length; i++) {
      single[i] = (float) values[i];
    }
    return single;
  }

  /** Multiplies the entries from {@code at} on by as many factors. */
  static void multiply(float[] factors, float[] x, int at) {
    int k = 0;
    for (; k + LANES <= factors.length; k += LANES) {
      fromArray(SPECIES, x, at + k).mul(fromArray(SPECIES, factors, k)).intoArray(x, at + k);
    }
    for (; k < factors.length; k++) {
      x[at + k] *= factors[k];
    }
  }

  /** Writes the sums of a row's points and their mirror images, and then the differences. */
  static void fold(float[] row, int first, int points, float[] folded, int at, int half) {
    for (int i = 0; i < half; i += LANES) {
      var near = fromArray(SPECIES, row, first + i);
      var far = fromArray(SPECIES, row, first + points - LANES - i).rearrange(REVERSED);
      near.add(far).intoArray(folded, at + i);
      near.sub(far).intoArray(folded, at + half + i);
    }
  }

  /** Writes the row that has an even and an odd part. */
  static void unfold(float[] folded, int at, int half, float[] row, int first, int points) {
    for (int i = 0; i < half; i += LANES) {
      var even = fromArray(SPECIES, folded, at + i);
      var odd = fromArray(SPECIES, folded, at + half + i);
      even.add(odd).intoArray(row, first + i);
      even.sub(odd).rearrange(REVERSED).intoArray(row, first + points - LANES - i);
    }
  }

  /**
   * One tile of the product of rows that are {@code width} apart with a panel of a matrix. At these
   * sizes OpenBLAS's sgemm, which first copies both factors, takes twice as long.
   */
  static void multiplyTile(
      float[] in, int from, float[] matrix, int panel, int depth, float[] out, int to, int width) {
    var left0 = FloatVector.zero(SPECIES);
    var left1 = left0;
    var left2 = left0;
    var left3 = left0;
    var right0 = left0;
    var right1 = left0;
    var right2 = left0;
    var right3 = left0;
    for (int k = 0; k < depth; k++) {
      var left = fromArray(SPECIES, matrix, panel + k * TILE_COLUMNS);
      var right = fromArray(SPECIES, matrix, panel + k * TILE_COLUMNS + LANES);
      var factor = FloatVector.broadcast(SPECIES, in[from + k]);
      left0 = left.fma(factor, left0);
      right0 = right.fma(factor, right0);
      factor = FloatVector.broadcast(SPECIES, in[from + width + k]);
      left1 = left.fma(factor, left1);
      right1 = right.fma(factor, right1);
      factor = FloatVector.broadcast(SPECIES, in[from + 2 * width + k]);
      left2 = left.fma(factor, left2);
      right2 = right.fma(factor, right2);
      factor = FloatVector.broadcast(SPECIES, in[from + 3 * width + k]);
      left3 = left.fma(factor, left3);
      right3 = right.fma(factor, right3);
    }
    left0.intoArray(out, to);
    right0.intoArray(out, to + LANES);
    left1.intoArray(out, to + width);
    right1.intoArray(out, to + width + LANES);
    left2.intoArray(out, to + 2 * width);
    right2.intoArray(out, to + 2 * width + LANES);
    left3.intoArray(out, to + 3 * width);
    right3.intoArray(out, to + 3 * width + LANES);
  }

  /** One row of L z = b, where L has a unit diagonal. Rows are {@code width} apart. */
  static void forward(
      float[] b, float[] near, float[] far, float[] z, int from, int to, int width) {
    for (int k = from; k < to; k += LANES) {
      fromArray(SPECIES, b, k)
          .sub(fromArray(SPECIES, far, k).mul(fromArray(SPECIES, z, k - 2 * width)))
          .sub(fromArray(SPECIES, near, k).mul(fromArray(SPECIES, z, k - width)))
          .intoArray(z, k);
    }
  }

  /** One row of D Lᵀ x = z, in place. */
  static void backward(
      float[] perPivot, float[] near, float[] far, float[] x, int from, int to, int width) {
    for (int k = from; k < to; k += LANES) {
      int next = k + width;
      int after = next + width;
      fromArray(SPECIES, x, k)
          .mul(fromArray(SPECIES, perPivot, k))
          .sub(fromArray(SPECIES, far, after).mul(fromArray(SPECIES, x, after)))
          .sub(fromArray(SPECIES, near, next).mul(fromArray(SPECIES, x, next)))
          .intoArray(x, k);
    }
  }
}
