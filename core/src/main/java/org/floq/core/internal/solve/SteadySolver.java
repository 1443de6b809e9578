package org.floq.core.internal.solve;

import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.PhaseConstraint;

/** Newton's method for steady states. */
public final class SteadySolver {
  /** Steady states are cheap, so they are solved nearly to rounding. */
  public static final double TOLERANCE = 1e-13;

  private SteadySolver() {}

  /** The steady state near a guess, by the damped Newton method. */
  public static Solution solve(Solution guess) {
    return Corrector.of(guess, PhaseConstraint.INTEGRAL).solve(Newton.global(TOLERANCE));
  }
}
