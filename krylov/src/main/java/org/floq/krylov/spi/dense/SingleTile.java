package org.floq.krylov.spi.dense;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.floq.krylov.spi.Fma;

/**
 * The part of a matrix product in single precision that stays in registers, on the Vector API. For
 * the small matrices of a time step, OpenBLAS's sgemm, which first copies both factors, takes twice
 * as long or more.
 */
public final class SingleTile {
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
      left0 = Fma.of(left, factor, left0);
      right0 = Fma.of(right, factor, right0);
      factor = FloatVector.broadcast(SPECIES, in[from + inWidth + k]);
      left1 = Fma.of(left, factor, left1);
      right1 = Fma.of(right, factor, right1);
      factor = FloatVector.broadcast(SPECIES, in[from + 2 * inWidth + k]);
      left2 = Fma.of(left, factor, left2);
      right2 = Fma.of(right, factor, right2);
      factor = FloatVector.broadcast(SPECIES, in[from + 3 * inWidth + k]);
      left3 = Fma.of(left, factor, left3);
      right3 = Fma.of(right, factor, right3);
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
}
