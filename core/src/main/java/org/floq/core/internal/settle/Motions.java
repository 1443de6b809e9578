package org.floq.core.internal.settle;

import org.floq.core.internal.model.Equations;

/** The integrator and accuracy that suit a system. */
final class Motions {
  /** Steps to a period at the least, so that short pulses of a forcing are seen. */
  private static final int PER_PERIOD = 32;

  /** Keeps time finite at a fixed point, where nothing else bounds the steps. */
  private static final double LONGEST = 1e60;

  private Motions() {}

  static boolean small(Equations equations) {
    return equations.dimension() <= 60 && equations.sectors().size() == 1;
  }

  /** For waiting until transients have died. */
  static Motion coarse(Equations equations, double[] start, double forcingPeriod) {
    double longest = forcingPeriod > 0 ? forcingPeriod / PER_PERIOD : LONGEST;
    return new Integrator(equations, 0, start, Motions.small(equations) ? 1e-6 : 1e-4, longest);
  }

  /** For a guess: the jumps of a stiff orbit must come at nearly the right times. */
  static Motion fine(Equations equations, double[] start, double period) {
    return new Integrator(
        equations, 0, start, Motions.small(equations) ? 1e-9 : 1e-4, period / PER_PERIOD);
  }
}
