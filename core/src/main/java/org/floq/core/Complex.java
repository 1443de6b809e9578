package org.floq.core;

/** A complex number. */
public record Complex(double re, double im) {
  /** The distance from 0. */
  public double modulus() {
    return Math.hypot(re, im);
  }

  @Override
  public String toString() {
    return im == 0 ? Double.toString(re) : re + (im < 0 ? " - " : " + ") + Math.abs(im) + "i";
  }
}
