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
    for (int i = 0; 2 * i < points; i += LANES) {
      var near = fromArray(SPECIES, row, first + i);
      var far = fromArray(SPECIES, row, first + points - LANES - i).rearrange(REVERSED);
      near.add(far).intoArray(folded, at + i);
      near.sub(far).intoArray(folded, at + half + i);
    }
  }

  /**
   * Writes the row that has an even and an odd part. A row shorter than a vector gets zeros beyond
   * both ends, in the rows' spare entries.
   */
  static void unfold(float[] folded, int at, int half, float[] row, int first, int points) {
    for (int i = 0; 2 * i < points; i += LANES) {
      var even = fromArray(SPECIES, folded, at + i);
      var odd = fromArray(SPECIES, folded, at + half + i);
      even.add(odd).intoArray(row, first + i);
      even.sub(odd).rearrange(REVERSED).intoArray(row, first + points - LANES - i);
    }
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
