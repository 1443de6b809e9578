package org.floq.krylov.spi.lu;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * Small and thin products in double precision, in place, in tiles of two vectors by four columns.
 */
final class DoubleProduct {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private DoubleProduct() {}

  /** Rows and columns past the edge are computed, and dropped. */
  static void strip(
      int m,
      int n,
      int k,
      double[] a,
      int aAt,
      int aStride,
      double[] b,
      int bAt,
      int bStride,
      int keep,
      double[] c,
      int cAt,
      int cStride) {
    for (int j = 0; j < n; j += 4) {
      int last = Math.min(4, n - j) - 1;
      int b0 = bAt + j * bStride;
      int b1 = b0 + Math.min(1, last) * bStride;
      int b2 = b0 + Math.min(2, last) * bStride;
      int b3 = b0 + last * bStride;
      DoubleVector top0 = DoubleVector.zero(SPECIES);
      DoubleVector top1 = top0;
      DoubleVector top2 = top0;
      DoubleVector top3 = top0;
      DoubleVector bottom0 = top0;
      DoubleVector bottom1 = top0;
      DoubleVector bottom2 = top0;
      DoubleVector bottom3 = top0;
      for (int l = 0, from = aAt; l < k; l++, from += aStride) {
        DoubleVector top = DoubleVector.fromArray(SPECIES, a, from);
        DoubleVector bottom = DoubleVector.fromArray(SPECIES, a, from + LANES);
        DoubleVector factor = DoubleVector.broadcast(SPECIES, b[b0 + l]);
        top0 = top.fma(factor, top0);
        bottom0 = bottom.fma(factor, bottom0);
        factor = DoubleVector.broadcast(SPECIES, b[b1 + l]);
        top1 = top.fma(factor, top1);
        bottom1 = bottom.fma(factor, bottom1);
        factor = DoubleVector.broadcast(SPECIES, b[b2 + l]);
        top2 = top.fma(factor, top2);
        bottom2 = bottom.fma(factor, bottom2);
        factor = DoubleVector.broadcast(SPECIES, b[b3 + l]);
        top3 = top.fma(factor, top3);
        bottom3 = bottom.fma(factor, bottom3);
      }
      VectorMask<Double> inTop =
          DoubleVector.fromArray(SPECIES, DoubleVectorArithmetic.WINDOW, 2 * LANES - m).lt(0);
      VectorMask<Double> inBottom =
          DoubleVector.fromArray(SPECIES, DoubleVectorArithmetic.WINDOW, 3 * LANES - m).lt(0);
      for (int to = cAt + j * cStride, end = to + last * cStride; to <= end; to += cStride) {
        DoubleVector top = DoubleVector.fromArray(SPECIES, c, to);
        DoubleVector bottom = DoubleVector.fromArray(SPECIES, c, to + LANES);
        top.blend(top.mul(keep).sub(top0), inTop).intoArray(c, to);
        bottom.blend(bottom.mul(keep).sub(bottom0), inBottom).intoArray(c, to + LANES);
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
