package org.floq.core.spi;

/** Values on three grids, from coarse to fine, and what models of their error make of them. */
record ThreeGridFit(GridValue coarse, GridValue middle, GridValue fine) {
  private static final double LEAST_ORDER = 1e-3;
  private static final double MOST_ORDER = 64;
  private static final int BISECTIONS = 60;

  /** The v of v + c h^order through two samples. */
  static double limit(GridValue coarser, GridValue finer, double order) {
    return finer.value() + (finer.value() - coarser.value()) * gain(coarser, finer, order);
  }

  /** By how many times their difference the limit lies beyond the finer of two samples. */
  static double gain(GridValue coarser, GridValue finer, double order) {
    return 1 / (Math.pow(coarser.spacing() / finer.spacing(), order) - 1);
  }

  /** The p of v + c h^p through all three; NaN if they oscillate or diverge. */
  double order() {
    double ratio = (middle.value() - coarse.value()) / (fine.value() - middle.value());
    double low = LEAST_ORDER;
    double high = MOST_ORDER;
    if (!(ratio > ratioOfChanges(low) && ratio < ratioOfChanges(high))) {
      return Double.NaN;
    }
    // Hipparchus's Brent solver ends on other last bits, which result.json would show.
    for (int k = 0; k < BISECTIONS; k++) {
      double order = (low + high) / 2;
      if (ratioOfChanges(order) < ratio) {
        low = order;
      } else {
        high = order;
      }
    }
    return low;
  }

  double limit(double order) {
    return limit(middle, fine, order);
  }

  /** The v of v + a h^order + b h^next through all three. */
  double limit(double order, double next) {
    double coarser = limit(coarse, middle, order);
    double finer = limit(order);
    double coarserRemainder = remainder(coarse, middle, order, next);
    double finerRemainder = remainder(middle, fine, order, next);
    return finer + (finer - coarser) * finerRemainder / (coarserRemainder - finerRemainder);
  }

  double spread() {
    return Math.max(coarse.value(), Math.max(middle.value(), fine.value()))
        - Math.min(coarse.value(), Math.min(middle.value(), fine.value()));
  }

  double noise() {
    return Math.max(coarse.noise(), Math.max(middle.noise(), fine.noise()));
  }

  /** What an extrapolation of this order leaves of the term h^next. */
  private static double remainder(GridValue coarser, GridValue finer, double order, double next) {
    double term = Math.pow(finer.spacing(), next);
    return term + (term - Math.pow(coarser.spacing(), next)) * gain(coarser, finer, order);
  }

  /** (h₁^p − h₂^p) / (h₂^p − h₃^p), which grows with p. */
  private double ratioOfChanges(double order) {
    return Math.expm1(order * Math.log(coarse.spacing() / middle.spacing()))
        / -Math.expm1(order * Math.log(fine.spacing() / middle.spacing()));
  }
}
