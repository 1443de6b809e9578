package org.floq.benchmarks.shooting;

/**
 * The steps in one period, and the tolerances, of the shooting method.
 *
 * @param roughSteps of order 2, for Newton's Jacobian and its first residual
 * @param steps of order 4, for the orbit and its multipliers
 * @param periodSteps of order 4, for one last residual that corrects the period alone
 * @param gap the distance between the ends of a period at which the orbit counts as closed
 * @param ritzResidual the residual at which Arnoldi accepts a multiplier
 */
record Tuning(int roughSteps, int steps, int periodSteps, double gap, double ritzResidual) {
  /**
   * Tuned on 128² for the period to 1e-6 and the multipliers to 1e-5. Finer grids are limited by
   * the stability of the scheme, and coarser ones, whose orbits are rougher, by its accuracy.
   */
  static Tuning forGrid(int grid) {
    return grid < 128
        ? new Tuning(140, 640, 700, 1e-7, 3e-6)
        : new Tuning(140 * grid / 128, 320 * grid / 128, 600 * grid / 128, 1e-7, 5e-6);
  }
}
