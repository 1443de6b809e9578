package org.floq.krylov;

/** A solve that did not reach its tolerance. The message says where, and what to try. */
public class ConvergenceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ConvergenceException(String message) {
    super(message);
  }

  public ConvergenceException(String message, Throwable cause) {
    super(message, cause);
  }
}
