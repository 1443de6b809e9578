package org.floq.krylov.spi.lu;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * Small and thin products in single precision, in place, in tiles of two vectors by four columns.
 */
final class SingleProduct {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final float FLUSH = SingleArithmetic.FLUSH;

  private SingleProduct() {}

  /** Rows and columns past the edge are computed, and dropped. */
  static void strip(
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
    for (int j = 0; j < n; j += 4) {
      int last = Math.min(4, n - j) - 1;
      int b0 = bAt + j * bStride;
      int b1 = b0 + Math.min(1, last) * bStride;
      int b2 = b0 + Math.min(2, last) * bStride;
      int b3 = b0 + last * bStride;
      FloatVector top0 = FloatVector.zero(SPECIES);
      FloatVector top1 = top0;
      FloatVector top2 = top0;
      FloatVector top3 = top0;
      FloatVector bottom0 = top0;
      FloatVector bottom1 = top0;
      FloatVector bottom2 = top0;
      FloatVector bottom3 = top0;
      for (int l = 0, from = aAt; l < k; l++, from += aStride) {
        FloatVector top = FloatVector.fromArray(SPECIES, a, from);
        FloatVector bottom = FloatVector.fromArray(SPECIES, a, from + LANES);
        FloatVector factor = FloatVector.broadcast(SPECIES, b[b0 + l]);
        top0 = top.fma(factor, top0);
        bottom0 = bottom.fma(factor, bottom0);
        factor = FloatVector.broadcast(SPECIES, b[b1 + l]);
        top1 = top.fma(factor, top1);
        bottom1 = bottom.fma(factor, bottom1);
        factor = FloatVector.broadcast(SPECIES, b[b2 + l]);
        top2 = top.fma(factor, top2);
        bottom2 = bottom.fma(factor, bottom2);
        factor = FloatVector.broadcast(SPECIES, b[b3 + l]);
        top3 = top.fma(factor, top3);
        bottom3 = bottom.fma(factor, bottom3);
      }
      VectorMask<Float> inTop =
          FloatVector.fromArray(SPECIES, SingleVectorArithmetic.WINDOW, 2 * LANES - m).lt(0);
      VectorMask<Float> inBottom =
          FloatVector.fromArray(SPECIES, SingleVectorArithmetic.WINDOW, 3 * LANES - m).lt(0);
      for (int to = cAt + j * cStride, end = to + last * cStride; to <= end; to += cStride) {
        FloatVector top = FloatVector.fromArray(SPECIES, c, to);
        FloatVector bottom = FloatVector.fromArray(SPECIES, c, to + LANES);
        top.blend(top.mul(keep).sub(top0).add(FLUSH).sub(FLUSH), inTop).intoArray(c, to);
        bottom
            .blend(bottom.mul(keep).sub(bottom0).add(FLUSH).sub(FLUSH), inBottom)
            .intoArray(c, to + LANES);
        top0 = top1;
        top1 = top2;
        top2 = top3;
        bottom0 = bottom1;
        bottom1 = bottom2;
        bottom2 = bottom3;
      }
    }
  }
}
