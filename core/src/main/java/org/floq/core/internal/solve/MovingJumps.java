package org.floq.core.internal.solve;

import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.spi.Vectors;

/**
 * Sees whether a jump of the forcing changes its phase with a parameter, as the end of a pulse of
 * fixed length does with the period. The scheme's equations then jump with that parameter too.
 */
final class MovingJumps {
  /** A mesh closes in on a jump with intervals shorter than this. */
  private static final double SHORT = 1e-6;

  /** Across a jump, f changes this many times more than it does beside it. */
  private static final double SUDDEN = 100;

  /** So many small changes of a parameter take a jump well past such an interval. */
  private static final double REACH = 1000;

  private MovingJumps() {}

  /** Whether a jump that an orbit's mesh has closed in on is gone from there in a guess nearby. */
  static boolean between(Solution orbit, Solution guess) {
    if (!orbit.isOrbit() || !orbit.equations().forced()) {
      return false;
    }
    double[] mesh = orbit.layout().mesh();
    for (int k = 1; k < mesh.length; k++) {
      if (mesh[k] - mesh[k - 1] < SHORT) {
        double[] state = orbit.at(mesh[k]);
        double jump = change(orbit, mesh[k], state);
        if (jump > SUDDEN * change(orbit, mesh[k] + 2 * SHORT, state)
            && jump > SUDDEN * change(guess, mesh[k], state)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a jump moves with a parameter, of which {@code step} is a small change. */
  static boolean with(Solution orbit, String name, double step) {
    if (!(orbit.equations().forcingPeriod() > 0)) {
      return false;
    }
    Equations there = orbit.equations().with(name, orbit.parameter(name) + REACH * step);
    return between(orbit, orbit.in(there));
  }

  private static double change(Solution orbit, double phase, double[] state) {
    double[] before = orbit.equations().rate((phase - SHORT) * orbit.period(), state);
    double[] after = orbit.equations().rate((phase + SHORT) * orbit.period(), state);
    return Vectors.norm(Vectors.sum(1, after, -1, before));
  }
}
