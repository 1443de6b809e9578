package org.floq.core.internal.stability.steady;

import org.hipparchus.complex.Complex;

/** A small disc that holds an eigenvalue, or several that are all but equal. */
record InclusionDisc(Complex centre, double radius) {
  /** A disc that meets the real axis is centred on it, so that it holds whole conjugate pairs. */
  static InclusionDisc around(Complex spot, double radius) {
    double height = Math.abs(spot.getImaginary());
    return height <= radius
        ? new InclusionDisc(new Complex(spot.getReal(), 0), radius + height)
        : new InclusionDisc(spot, radius);
  }

  boolean contains(double re, double im) {
    return centre.subtract(new Complex(re, im)).norm() <= radius;
  }

  boolean meets(InclusionDisc other) {
    return centre.subtract(other.centre).norm() <= radius + other.radius;
  }

  /** The least number of eigenvalues in it and in its mirror image. */
  int multiplicity() {
    return centre.getImaginary() == 0 ? 1 : 2;
  }
}
