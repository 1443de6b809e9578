package org.floq.krylov.spi.blas;

/** OpenBLAS or ARPACK could not be loaded. The message says why, and what to do. */
public final class NativesUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NativesUnavailableException(String reason) {
    super("Large systems need native OpenBLAS and ARPACK, but " + reason);
  }
}
