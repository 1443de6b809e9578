package org.floq.core.spi.study;

import org.floq.core.internal.stability.Stability;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.SchemeFamily;
import org.jspecify.annotations.Nullable;

/**
 * How orbits and their stability are computed.
 *
 * @param family the time scheme; null lets floq choose
 * @param resolution its N_F, N_C or N_P; 0 lets it grow until the tolerance is met
 * @param tolerance the relative truncation error to reach; 0 for the default of the system's size
 * @param multipliers how many leading multipliers or eigenvalues; 0 skips stability
 * @param allowance what an accuracy allows; it is not stored
 * @param spanwise the wavenumbers of the modes that take the place of the plane ones, if any
 */
public record SolverSettings(
    @Nullable SchemeFamily family,
    int resolution,
    CollocationPoints collocation,
    PhaseConstraint phase,
    double tolerance,
    int multipliers,
    Allowance allowance,
    @Nullable Wavenumbers spanwise) {
  public static final SolverSettings DEFAULT =
      new SolverSettings(
          null, 0, CollocationPoints.LAST, PhaseConstraint.INTEGRAL, 0, Stability.USUAL_COUNT);

  /** Settings that locate events as well as the default. */
  public SolverSettings(
      @Nullable SchemeFamily family,
      int resolution,
      CollocationPoints collocation,
      PhaseConstraint phase,
      double tolerance,
      int multipliers) {
    this(family, resolution, collocation, phase, tolerance, multipliers, Allowance.NONE, null);
  }

  public SolverSettings withMultipliers(int count) {
    return new SolverSettings(
        family, resolution, collocation, phase, tolerance, count, allowance, spanwise);
  }

  public SolverSettings withTolerance(double other) {
    return new SolverSettings(
        family, resolution, collocation, phase, other, multipliers, allowance, spanwise);
  }

  public SolverSettings withAllowance(Allowance other) {
    return new SolverSettings(
        family, resolution, collocation, phase, tolerance, multipliers, other, spanwise);
  }

  public SolverSettings withSpanwise(@Nullable Wavenumbers other) {
    return new SolverSettings(
        family, resolution, collocation, phase, tolerance, multipliers, allowance, other);
  }
}
