package org.floq.krylov.spi.dense;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.floq.krylov.spi.VectorApi;

/**
 * The part of a matrix product in single precision that stays in registers, on the Vector API. For
 * the small matrices of a time step, OpenBLAS's sgemm, which first copies both factors, takes twice
 * as long or more.
 */
public final class SingleTile {
  private static final boolean FUSED = VectorApi.fused();

  private static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() <= 16
          ? FloatVector.SPECIES_PREFERRED
          : FloatVector.SPECIES_128;
  private static final int LANES = SPECIES.length();

  public static final int ROWS = 4;
  public static final int COLUMNS = 2 * LANES;

  private SingleTile() {}

  /**
   * Overwrites a tile of {@code out} with the product of some rows of {@code in} and a panel of a
   * matrix. All three are stored row by row, and each has its own start and width.
   */
  public static void multiply(
      float[] in,
      int from,
      int inWidth,
      float[] matrix,
      int panel,
      int matrixWidth,
      int depth,
      float[] out,
      int to,
      int width) {
    if (!FUSED) {
      for (int row = 0; row < ROWS; row += 2) {
        multiplyUnfused(
            in,
            from + row * inWidth,
            inWidth,
            matrix,
            panel,
            matrixWidth,
            depth,
            out,
            to + row * width,
            width);
      }
      return;
    }
    var left0 = FloatVector.zero(SPECIES);
    var left1 = left0;
    var left2 = left0;
    var left3 = left0;
    var right0 = left0;
    var right1 = left0;
    var right2 = left0;
    var right3 = left0;
    for (int k = 0; k < depth; k++) {
      var left = fromArray(SPECIES, matrix, panel + k * matrixWidth);
      var right = fromArray(SPECIES, matrix, panel + k * matrixWidth + LANES);
      var factor = FloatVector.broadcast(SPECIES, in[from + k]);
      left0 = left.fma(factor, left0);
      right0 = right.fma(factor, right0);
      factor = FloatVector.broadcast(SPECIES, in[from + inWidth + k]);
      left1 = left.fma(factor, left1);
      right1 = right.fma(factor, right1);
      factor = FloatVector.broadcast(SPECIES, in[from + 2 * inWidth + k]);
      left2 = left.fma(factor, left2);
      right2 = right.fma(factor, right2);
      factor = FloatVector.broadcast(SPECIES, in[from + 3 * inWidth + k]);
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

  /** Two rows of a tile. */
  private static void multiplyUnfused(
      float[] in,
      int from,
      int inWidth,
      float[] matrix,
      int panel,
      int matrixWidth,
      int depth,
      float[] out,
      int to,
      int width) {
    var left0 = FloatVector.zero(SPECIES);
    var left1 = left0;
    var right0 = left0;
    var right1 = left0;
    for (int k = 0; k < depth; k++) {
      var left = fromArray(SPECIES, matrix, panel + k * matrixWidth);
      var right = fromArray(SPECIES, matrix, panel + k * matrixWidth + LANES);
      var factor = FloatVector.broadcast(SPECIES, in[from + k]);
      left0 = left0.add(left.mul(factor));
      right0 = right0.add(right.mul(factor));
      factor = FloatVector.broadcast(SPECIES, in[from + inWidth + k]);
      left1 = left1.add(left.mul(factor));
      right1 = right1.add(right.mul(factor));
    }
    left0.intoArray(out, to);
    right0.intoArray(out, to + LANES);
    left1.intoArray(out, to + width);
    right1.intoArray(out, to + width + LANES);
  }
}
