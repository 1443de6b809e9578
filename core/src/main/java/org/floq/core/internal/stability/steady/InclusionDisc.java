package org.floq.core.internal.stability.steady;

/** A small disc that holds an eigenvalue, or several that are all but equal. */
record InclusionDisc(Spot centre, double radius) {
  /** A disc that meets the real axis is centred on it, so that it holds whole conjugate pairs. */
  static InclusionDisc around(Spot spot, double radius) {
    double height = Math.abs(spot.im());
    return height <= radius
        ? new InclusionDisc(new Spot(spot.re(), 0), radius + height)
        : new InclusionDisc(spot, radius);
  }

  boolean contains(double re, double im) {
    return centre.distance(new Spot(re, im)) <= radius;
  }

  boolean meets(InclusionDisc other) {
    return centre.distance(other.centre) <= radius + other.radius;
  }

  /** The least number of eigenvalues in it and in its mirror image. */
  int multiplicity() {
    return centre.im() == 0 ? 1 : 2;
  }
}
