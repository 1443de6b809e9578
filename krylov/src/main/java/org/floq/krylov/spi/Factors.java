package org.floq.krylov.spi;

/**
 * The LU factors of one real or complex matrix of order n. A complex vector is n real parts
 * followed by n imaginary parts. Different instances may be used on different threads at once.
 */
public interface Factors {
  /** Solves A x = b. The two ranges may be the same. Allocates nothing. */
  void solve(double[] b, int bOffset, double[] x, int xOffset);

  /** The bytes of factor entries that one solve reads. */
  long bytes();
}
