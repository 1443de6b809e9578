package org.floq.krylov.spi.eigen;

import org.floq.krylov.spi.Eigenpair;

/**
 * An approximate eigenvalue re + i im of an Arnoldi iteration in progress.
 *
 * @param residual |op v − λ v| / |λ| for its unit vector v, from the Arnoldi relation
 * @param overlap the cosine between v and the first basis vector, which is the start until the
 *     iteration restarts
 */
public record RitzValue(double re, double im, double residual, double overlap) {
  /** Smaller Ritz values, relative to the largest, are judged as if they had this size. */
  private static final double SMALLEST = 1e-11;

  /** From an eigenpair of the projected matrix, and the length of its vector's residual. */
  static RitzValue of(Eigenpair pair, double error, double largest) {
    double[] y = pair.vector();
    double size = Math.max(pair.modulus(), Math.max(SMALLEST * largest, Double.MIN_NORMAL));
    return new RitzValue(pair.re(), pair.im(), error / size, Math.hypot(y[0], y[y.length / 2]));
  }

  public double modulus() {
    return Math.hypot(re, im);
  }
}
