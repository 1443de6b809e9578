package org.floq.core.internal.study;

import org.floq.core.PhaseCondition;
import org.floq.core.internal.floquet.Stability;
import org.floq.core.internal.model.Equations;
import org.floq.core.internal.solve.Resolution;
import org.floq.core.internal.solve.Resolver;
import org.floq.core.internal.stability.Spectrum;
import org.floq.core.internal.time.Solution;

/** The solvers that a user's settings mean for a system. */
record Methods(Resolver resolver, Stability stability) {
  /** The tolerance of orbits that only lead the way to the one that was asked for. */
  private static final double SCOUTING_TOLERANCE = 2e-2;

  static Methods of(Equations equations, Settings settings) {
    Resolution resolution =
        Resolution.of(
            equations,
            settings.family(),
            settings.resolution(),
            settings.collocation(),
            settings.tolerance());
    boolean inScheme =
        (settings.family() != null || settings.resolution() > 0) && !resolution.meshed();
    double tolerance = Resolution.automatic(equations, settings.tolerance()).tolerance();
    return new Methods(
        new Resolver(resolution, settings.phase()),
        new Stability(settings.multipliers(), inScheme, tolerance));
  }

  /** The cheapest solver whose orbits are still good guesses. */
  static Resolver scout(Equations equations) {
    return new Resolver(
        Resolution.automatic(equations, equations.small() ? 1e-8 : SCOUTING_TOLERANCE),
        PhaseCondition.INTEGRAL);
  }

  /** A solution's spectrum, flagged if its linearisation does not hold. */
  static Spectrum spectrum(Stability stability, Solution solution) {
    Spectrum spectrum = stability.of(solution);
    return solution
        .equations()
        .jump(solution)
        .map(where -> where + ", so the multipliers are wrong. Use a steep tanh for the step.")
        .map(warning -> new Spectrum(spectrum.modes(), spectrum.layout(), warning))
        .orElse(spectrum);
  }

  /** A point with its measures, and as yet no spectrum, heading or event. */
  static Point point(PointId id, Solution solution) {
    return new Point(
        id,
        solution,
        Resolution.error(solution),
        solution.equations().measures(solution),
        null,
        null,
        null);
  }
}
