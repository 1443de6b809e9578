package org.floq.krylov.internal.mtj;

import com.github.fommil.netlib.F2jBLAS;
import org.floq.krylov.spi.blas.Natives;

/** Sends MTJ's matrix products to OpenBLAS. netlib-java makes the instance, by this name. */
public final class MtjBlas extends F2jBLAS {
  @Override
  public void dgemm(
      String transA,
      String transB,
      int m,
      int n,
      int k,
      double alpha,
      double[] a,
      int lda,
      double[] b,
      int ldb,
      double beta,
      double[] c,
      int ldc) {
    Natives.blas().dgemm(transA, transB, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
  }

  @Override
  public void dgemv(
      String trans,
      int m,
      int n,
      double alpha,
      double[] a,
      int lda,
      double[] x,
      int incX,
      double beta,
      double[] y,
      int incY) {
    Natives.blas().dgemv(trans, m, n, alpha, a, lda, x, incX, beta, y, incY);
  }
}
