package org.floq.core.internal.small;

import org.floq.core.PhaseCondition;
import org.floq.core.internal.solve.Corrector;
import org.floq.core.internal.solve.Newton;
import org.floq.core.internal.time.Solution;

/** Newton's method and mesh adaptation in turn. */
public final class Orbits {
  private Orbits() {}

  /** The orbit near a guess, on a mesh adapted to a tolerance within a few rounds. */
  public static Solution converge(Solution guess, double tolerance) {
    Solution next = guess;
    for (int round = 0; round < 8; round++) {
      Solution orbit = Corrector.of(next, PhaseCondition.INTEGRAL).solve(Newton.global(1e-12));
      if (Mesh.error(orbit) <= tolerance) {
        return orbit;
      }
      next =
          Mesh.sample(
              orbit.equations(), Mesh.adapt(orbit, tolerance), orbit.path(), orbit.period());
    }
    throw new AssertionError("The mesh did not meet the tolerance");
  }
}
