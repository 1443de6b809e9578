package org.floq.krylov.spi.eigen;

/**
 * An approximate eigenvalue re + i im of an Arnoldi iteration in progress.
 *
 * @param residual |op v − λ v| / |λ| for its unit vector v, from the Arnoldi relation
 * @param overlap the cosine between v and the first basis vector, which is the start until the
 *     iteration restarts
 */
public record RitzValue(double re, double im, double residual, double overlap) {
  public double modulus() {
    return Math.hypot(re, im);
  }
}
