package org.floq.krylov.internal.lu;

import org.floq.krylov.internal.VectorApi;
import org.floq.krylov.internal.blas.Natives;

/** C = keep · C - A B on column-major blocks, each given by array, offset and column stride. */
interface Product {
  Product PLAIN =
      (m, n, k, a, aAt, aStride, b, bAt, bStride, keep, c, cAt, cStride) -> {
        for (int j = 0; j < n; j++) {
          for (int i = 0; i < m; i++) {
            double sum = keep * c[cAt + i + j * cStride];
            for (int l = 0; l < k; l++) {
              sum -= a[aAt + i + l * aStride] * b[bAt + l + j * bStride];
            }
            c[cAt + i + j * cStride] = sum;
          }
        }
      };

  Product BLAS =
      (m, n, k, a, aAt, aStride, b, bAt, bStride, keep, c, cAt, cStride) ->
          Natives.blas()
              .dgemm(
                  "N", "N", m, n, k, -1, a, aAt, aStride, b, bAt, bStride, keep, c, cAt, cStride);

  /** The fastest for the fronts of a matrix of this order. */
  static Product of(int order) {
    if (order <= Arithmetic.SMALL) {
      return PLAIN;
    }
    return VectorApi.available() ? VectorProduct.INSTANCE : BLAS;
  }

  /** A is m by k and B is k by n. Each array has a column and some slack to spare at its end. */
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
      int cStride);
}
