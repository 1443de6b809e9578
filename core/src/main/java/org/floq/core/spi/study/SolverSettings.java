package org.floq.core.spi.study;

import org.floq.core.internal.stability.Stability;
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
 */
public record SolverSettings(
    @Nullable SchemeFamily family,
    int resolution,
    CollocationPoints collocation,
    PhaseConstraint phase,
    double tolerance,
    int multipliers) {

  public static final SolverSettings DEFAULT =
      new SolverSettings(
          null, 0, CollocationPoints.LAST, PhaseConstraint.INTEGRAL, 0, Stability.USUAL_COUNT);

  public SolverSettings withMultipliers(int count) {
    return new SolverSettings(family, resolution, collocation, phase, tolerance, count);
  }
}
