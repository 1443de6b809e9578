package org.floq.core.internal.stability.steady;

/** A point of the complex plane. */
record Spot(double re, double im) {
  double modulus() {
    return Math.hypot(re, im);
  }

  double distance(Spot other) {
    return Math.hypot(re - other.re, im - other.im);
  }

  Spot plus(double right, double up) {
    return new Spot(re + right, im + up);
  }

  Spot inverse() {
    double square = re * re + im * im;
    return new Spot(re / square, -im / square);
  }
}
