package org.floq.krylov.internal.mtj;

import com.github.fommil.netlib.F2jLAPACK;
import org.floq.krylov.spi.blas.Natives;
import org.netlib.util.intW;

/** Sends MTJ's LU factorisation to OpenBLAS. netlib-java makes the instance, by this name. */
public final class MtjLapack extends F2jLAPACK {
  @Override
  public void dgetrf(int m, int n, double[] a, int lda, int[] pivots, intW info) {
    Natives.lapack(routines -> routines.dgetrf(m, n, a, lda, pivots, info));
  }
}
