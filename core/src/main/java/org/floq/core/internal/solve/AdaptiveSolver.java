package org.floq.core.internal.solve;

import java.util.Locale;
import org.floq.core.internal.mesh.MissedPulses;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.Allowance;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;
import org.jspecify.annotations.Nullable;

/**
 * Solves for a steady state or an orbit, refining the time scheme until it meets the tolerance.
 *
 * @param allowance the errors that suffice for an event of orbits
 */
public record AdaptiveSolver(
    ResolutionControl resolution, PhaseConstraint phase, Allowance allowance) {
  /** A growth rate moves so slowly with the parameter that it must be known this much better. */
  private static final double SOLVE_SHARE = 1e-2;

  private static final int MOST_ROUNDS = 16;

  /** A large orbit is solved this far before its resolution is judged. */
  private static final double JUDGING_TOLERANCE = 1e-4;

  /** A solution, and the equations that gave it, whose factors serve for its tangent. */
  public record Found(Solution solution, Corrector corrector) {}

  /** A solver that locates events as well as it can. */
  public AdaptiveSolver(ResolutionControl resolution, PhaseConstraint phase) {
    this(resolution, phase, Allowance.NONE);
  }

  /** The relative error that suffices for an orbit and its mode, on the way to an event. */
  public double locatingTolerance(Solution near) {
    return near.isOrbit() ? SOLVE_SHARE * allowance.location() : 0;
  }

  /** The solution near a guess that may be poor, at the guess's own parameter values. */
  public Solution solve(Solution guess) {
    UnknownSpace space = UnknownSpace.around(guess);
    return correct(space, space.pack(guess), null, true).solution();
  }

  /**
   * The solution near a guess.
   *
   * @param normal that of the plane through the guess in which to seek it; null holds the parameter
   * @param global whether to damp Newton's steps rather than give up
   */
  public Found correct(
      UnknownSpace space, double[] guess, double @Nullable [] normal, boolean global) {
    UnknownSpace current = space;
    double[] z = guess;
    // Newton's method cannot vary a parameter in which the equations jump, so it holds that one.
    boolean held =
        normal != null
            && space.origin().equations().forced()
            && MovingJumps.between(space.origin(), space.unpack(guess));
    double[] plane = held ? null : normal;
    for (int round = 0; ; round++) {
      double tolerance = resolution.newtonTolerance(current.origin());
      Newton newton = global || round > 0 ? Newton.global(tolerance) : Newton.local(tolerance);
      Corrector corrector = new Corrector(current, z, plane, phase);
      boolean costly =
          current.origin().isOrbit() && !SolverStrategy.of(current.origin()).factorsJacobian();
      boolean early = costly && resolution.fixed() == 0 && tolerance < JUDGING_TOLERANCE;
      Solution found = corrector.solve(early ? newton.to(JUDGING_TOLERANCE) : newton);
      if (early && resolution.accepts(found)) {
        found = corrector.solve(newton);
      }
      if (resolution.accepts(found)) {
        if (SolverStrategy.of(found).factorsJacobian()
            && !resolution.meshed()
            && MissedPulses.escape(found)) {
          throw new ConvergenceException(
              "A pulse of the forcing falls between the time scheme's points. Leave the scheme to floq");
        }
        return new Found(found, corrector);
      }
      TimeLayout finer = resolution.suiting(found);
      if (round == MOST_ROUNDS || finer.equals(found.layout())) {
        throw unresolved(found);
      }
      plane = plane == null ? null : UnknownSpace.convert(found.layout(), plane, finer);
      current = current.movedTo(Resampling.to(finer, found));
      z = current.pack(current.origin());
    }
  }

  /** The orbit near a coarse one, in the scheme that floq would choose; itself if there is none. */
  public static Solution resolved(Solution orbit, double tolerance) {
    ResolutionControl fine = ResolutionControl.automatic(orbit.equations(), tolerance);
    try {
      Solution guess = Resampling.to(fine.suiting(orbit), orbit);
      return new AdaptiveSolver(fine, PhaseConstraint.INTEGRAL).solve(guess);
    } catch (ConvergenceException noneNearby) {
      return orbit;
    }
  }

  private ConvergenceException unresolved(Solution orbit) {
    return new ConvergenceException(
        String.format(
            Locale.ROOT,
            "With %d time slices the orbit's error is still %.1e, above the tolerance of %.1e."
                + " Allow a larger tolerance or leave the scheme to floq",
            orbit.layout().slices(),
            ResolutionControl.error(orbit),
            resolution.tolerance()));
  }
}
