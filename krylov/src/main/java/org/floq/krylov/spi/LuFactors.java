package org.floq.krylov.spi;

/** Factors that solve with the transpose too. */
public interface LuFactors extends Factors {
  /**
   * Solves Aᴴ x = b. On split complex vectors that is the transpose of {@link #solve}. It is
   * several times slower, so factor the transpose for many solves.
   */
  void solveTransposed(double[] b, int bOffset, double[] x, int xOffset);
}
