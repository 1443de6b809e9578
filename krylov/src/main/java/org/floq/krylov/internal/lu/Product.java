package org.floq.krylov.internal.lu;

import org.floq.krylov.internal.blas.Natives;

/** C = keep · C - A B on column-major blocks, each given by array, offset and column stride. */
enum Product {
  NATIVE {
    @Override
    void subtract(
        int m,
        int n,
        int k,
        double[] a,
        int aAt,
        int aStride,
        double[] b,
        int bAt,
        int bStride,
        double keep,
        double[] c,
        int cAt,
        int cStride) {
      if (m > 0 && n > 0 && k > 0) {
        Natives.blas()
            .dgemm("N", "N", m, n, k, -1, a, aAt, aStride, b, bAt, bStride, keep, c, cAt, cStride);
      }
    }
  },

  PLAIN {
    @Override
    void subtract(
        int m,
        int n,
        int k,
        double[] a,
        int aAt,
        int aStride,
        double[] b,
        int bAt,
        int bStride,
        double keep,
        double[] c,
        int cAt,
        int cStride) {
      for (int j = 0; j < n; j++) {
        for (int i = 0; i < m; i++) {
          double sum = keep == 0 ? 0 : c[cAt + i + j * cStride];
          for (int l = 0; l < k; l++) {
            sum -= a[aAt + i + l * aStride] * b[bAt + l + j * bStride];
          }
          c[cAt + i + j * cStride] = sum;
        }
      }
    }
  };

  /** A is m by k and B is k by n; {@code keep} is 1, or 0 with k positive. */
  abstract void subtract(
      int m,
      int n,
      int k,
      double[] a,
      int aAt,
      int aStride,
      double[] b,
      int bAt,
      int bStride,
      double keep,
      double[] c,
      int cAt,
      int cStride);
}
