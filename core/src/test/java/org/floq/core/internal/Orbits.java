package org.floq.core.internal;

import org.floq.core.internal.mesh.AdaptiveMesh;
import org.floq.core.internal.solve.Corrector;
import org.floq.core.internal.solve.Newton;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.PhaseConstraint;

/** Newton's method and mesh adaptation in turn. */
public final class Orbits {
  private Orbits() {}

  /** The orbit near a guess, on a mesh adapted to a tolerance within a few rounds. */
  public static Solution converge(Solution guess, double tolerance) {
    Solution next = guess;
    for (int round = 0; round < 8; round++) {
      Solution orbit = Corrector.of(next, PhaseConstraint.INTEGRAL).solve(Newton.global(1e-12));
      if (AdaptiveMesh.error(orbit) <= tolerance) {
        return orbit;
      }
      next =
          AdaptiveMesh.sample(
              orbit.equations(),
              AdaptiveMesh.adapt(orbit, tolerance),
              orbit.path(),
              orbit.period());
    }
    throw new AssertionError("The mesh did not meet the tolerance");
  }
}
