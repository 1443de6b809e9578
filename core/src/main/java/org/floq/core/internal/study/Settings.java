package org.floq.core.internal.study;

import org.floq.core.Collocation;
import org.floq.core.PhaseCondition;
import org.floq.core.internal.floquet.Stability;
import org.floq.core.internal.time.Family;
import org.jspecify.annotations.Nullable;

/**
 * How orbits and their stability are computed.
 *
 * @param family the time scheme; null lets floq choose
 * @param resolution its N_F, N_C or N_P; 0 lets it grow until the tolerance is met
 * @param tolerance the relative truncation error to reach; 0 for the default of the system's size
 * @param multipliers how many leading multipliers or eigenvalues; 0 skips stability
 */
public record Settings(
    @Nullable Family family,
    int resolution,
    Collocation collocation,
    PhaseCondition phase,
    double tolerance,
    int multipliers) {

  public static final Settings DEFAULT =
      new Settings(null, 0, Collocation.LAST, PhaseCondition.INTEGRAL, 0, Stability.USUAL_COUNT);

  public Settings withMultipliers(int count) {
    return new Settings(family, resolution, collocation, phase, tolerance, count);
  }
}
