package org.floq.core.internal.stability.arnoldi;

import org.floq.core.spi.model.Sector;

/**
 * Shift-invert on J v = γ B v at γ = 1. That shift opens the closure, so J - B is block triangular
 * in time, and a solve carries a perturbation through the period. Its eigenvalues are the
 * multipliers themselves, ranked by modulus wherever they lie on the circle.
 *
 * <p>A vector starts with the perturbation at phase 0, and may go on with more vectors of the
 * sector that the scheme carries along.
 */
interface Propagator {
  Sector sector();

  /** The vector for a perturbation at phase 0. */
  double[] startFrom(double[] perturbation);

  /** The vector one period later; inner solves may leave a relative error. */
  double[] advance(double[] vector, double tolerance);
}
