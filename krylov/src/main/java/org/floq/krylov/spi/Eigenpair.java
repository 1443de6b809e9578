package org.floq.krylov.spi;

/**
 * An eigenvalue re + i im with its vector.
 *
 * @param vector of unit length: n real parts, then n imaginary parts
 * @param residual relative; the method that returns the pair says to what
 */
public record Eigenpair(double re, double im, double[] vector, double residual) {
  public double modulus() {
    return Math.hypot(re, im);
  }
}
