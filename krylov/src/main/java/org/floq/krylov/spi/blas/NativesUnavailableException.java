package org.floq.krylov.spi.blas;

/** A library that the user has chosen does not load. The message says why, and what to do. */
public final class NativesUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NativesUnavailableException(String message) {
    super(message);
  }
}
