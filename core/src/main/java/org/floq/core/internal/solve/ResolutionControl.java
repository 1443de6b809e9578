package org.floq.core.internal.solve;

import java.util.Locale;
import org.floq.core.internal.mesh.AdaptiveMesh;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.CoefficientDecay;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the layout of an orbit: a fixed one, or one that follows the orbit to meet a tolerance.
 *
 * @param fixed the resolution, or 0 to adapt it
 * @param meshed whether Chebyshev collocation is piecewise, on an adaptive mesh
 */
public record ResolutionControl(
    SchemeFamily family,
    int fixed,
    CollocationPoints collocation,
    boolean meshed,
    double tolerance) {

  /** An error that is foreseen must exceed the tolerance so many times to rule a scheme out. */
  private static final double OUT_OF_REACH = 10;

  /** Fills in what the user left open: null for the family, 0 for the numbers. */
  public static ResolutionControl of(
      Equations equations,
      @Nullable SchemeFamily asked,
      int fixed,
      CollocationPoints collocation,
      double tolerance) {
    SolverStrategy strategy = SolverStrategy.of(equations);
    SchemeFamily family = asked != null ? asked : strategy.family();
    double usual =
        family == SchemeFamily.FD
            ? strategy.tolerances().differences()
            : strategy.tolerances().spectral();
    boolean meshed = strategy.factorsJacobian() && family == SchemeFamily.CHEBYSHEV && fixed == 0;
    return new ResolutionControl(
        family, fixed, collocation, meshed, tolerance > 0 ? tolerance : usual);
  }

  /** What floq chooses for a system when the user does not. */
  public static ResolutionControl automatic(Equations equations, double tolerance) {
    return of(equations, null, 0, CollocationPoints.LAST, tolerance);
  }

  /** The estimated relative error of a solution's time scheme. */
  public static double error(Solution solution) {
    if (!solution.isOrbit()) {
      return 0;
    }
    return solution.layout().intervals() > 1
        ? AdaptiveMesh.error(solution)
        : CoefficientDecay.of(solution).error();
  }

  /** The layout for an orbit that is nearly a circle. */
  public TimeLayout initial() {
    if (meshed) {
      TimeLayout mesh = AdaptiveMesh.initial();
      return new TimeLayout(family, mesh.resolution(), collocation, mesh.mesh());
    }
    return single(fixed > 0 ? fixed : least());
  }

  /** The layout in which to solve for the orbit near a solution or guess in any layout. */
  public TimeLayout suiting(Solution orbit) {
    TimeLayout present = orbit.layout();
    if (!orbit.isOrbit()) {
      return present;
    }
    if (fixed > 0) {
      return single(fixed);
    }
    if (meshed) {
      double[] mesh =
          present.intervals() > 1 && present.resolution() == AdaptiveMesh.DEGREE
              ? AdaptiveMesh.adapt(orbit, tolerance).mesh()
              : TimeLayout.piecewise(Math.max(8, Math.min(200, present.slices() / 4)), 1).mesh();
      return new TimeLayout(family, AdaptiveMesh.DEGREE, collocation, mesh);
    }
    boolean alike = present.family() == family && present.intervals() == 1;
    int wanted =
        alike
            ? CoefficientDecay.of(orbit).resolutionFor(0.7 * tolerance)
            : Math.min(present.slices(), 96) * (family == SchemeFamily.FOURIER ? 1 : 2) / 2;
    return single(Math.max(least(), Math.min(most(), wanted)));
  }

  /**
   * Refuses an orbit, solved on an adaptive mesh, that is clearly beyond the most harmonics.
   * Solving with ever more of them would take long to show the same.
   *
   * @throws ConvergenceException if so
   */
  public void requireReachable(Solution known) {
    if (family != SchemeFamily.FOURIER || fixed > 0 || known.layout().intervals() == 1) {
      return;
    }
    double left = error(Resampling.to(single(most()), known));
    // The known orbit's own error would pass for sharpness, above all where it hardly oscillates.
    TimeAverage average = TimeAverage.of(known);
    double amplitude = average.norm(average.oscillation(known.slices()));
    double noise = Math.max(SteadySolver.TOLERANCE, error(known)) * average.norm(known.slices());
    if (left * amplitude > OUT_OF_REACH * Math.max(tolerance * amplitude, noise)) {
      throw new ConvergenceException(
          String.format(
              Locale.ROOT,
              "The orbit is too sharp for the fourier scheme: %d harmonics would leave an error of %.1e, above the tolerance of %.1e. Allow a larger tolerance or leave the scheme to floq",
              most(),
              left,
              tolerance));
    }
  }

  /** Whether a solution needs no finer layout. */
  public boolean accepts(Solution solution) {
    return fixed > 0 || error(solution) <= tolerance;
  }

  /** The relative error to which Newton's method solves: well below that of the scheme. */
  public double newtonTolerance(Solution guess) {
    if (!guess.isOrbit() || SolverStrategy.of(guess).factorsJacobian()) {
      return SteadySolver.TOLERANCE;
    }
    double coarse = Math.max(1e-12, Math.min(1e-5, 1e-2 * tolerance * tolerance));
    return fixed > 0 ? Math.min(1e-10, coarse) : coarse;
  }

  private TimeLayout single(int resolution) {
    return TimeLayout.of(
        family,
        resolution,
        family == SchemeFamily.CHEBYSHEV ? collocation : CollocationPoints.LAST);
  }

  private int least() {
    return switch (family) {
      case FOURIER -> 4;
      case CHEBYSHEV -> 16;
      case FD -> 32;
    };
  }

  private int most() {
    return switch (family) {
      case FOURIER -> 400;
      case CHEBYSHEV -> 400;
      case FD -> 200_000;
    };
  }
}
