package org.floq.core.internal.study;

import java.util.Map;
import java.util.function.Supplier;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.ResolutionControl;
import org.floq.core.internal.solve.ResolutionLimit;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.krylov.ConvergenceException;

/** The solvers that a user's settings mean for a system. */
public record Solvers(AdaptiveSolver solver, Stability stability) {

  public static Solvers of(Equations equations, SolverSettings settings) {
    check(equations, settings);
    ResolutionControl resolution =
        ResolutionControl.of(
            equations,
            settings.family(),
            settings.resolution(),
            settings.collocation(),
            settings.tolerance());
    boolean inScheme =
        (settings.family() != null || settings.resolution() > 0) && !resolution.meshed();
    double tolerance = ResolutionControl.automatic(equations, settings.tolerance()).tolerance();
    return new Solvers(
        new AdaptiveSolver(resolution, settings.phase(), settings.allowance()),
        new Stability(
            settings.multipliers(), inScheme, tolerance, settings.allowance().residual()));
  }

  /** Refuses a fixed resolution, or spanwise modes, that cannot be served. */
  public static void check(Equations equations, SolverSettings settings) {
    Wavenumbers spanwise = settings.spanwise();
    if (spanwise != null && equations.spanwise(spanwise.low()).isEmpty()) {
      throw new BadInputException("Only a flow on spectral elements has spanwise modes.");
    }
    SchemeFamily family = settings.family();
    if (family != null && settings.resolution() > 0) {
      long heap = Runtime.getRuntime().maxMemory();
      ResolutionLimit.check(
          equations, family, settings.resolution(), settings.multipliers() > 0, heap);
    }
  }

  /** The cheapest solver whose orbits are still good guesses. */
  static AdaptiveSolver coarseSolver(Equations equations) {
    return new AdaptiveSolver(
        ResolutionControl.automatic(
            equations, SolverStrategy.of(equations).tolerances().homotopy()),
        PhaseConstraint.INTEGRAL);
  }

  /** A solution's spectrum, flagged if its linearisation does not hold. */
  public static Spectrum spectrum(Stability stability, Solution solution, String what) {
    Spectrum spectrum = explained(() -> stability.of(solution), what);
    String jump = solution.equations().jump(solution).orElse(null);
    String consequence = ", so the multipliers are wrong. Use a steep tanh for the step.";
    return jump == null
        ? spectrum
        : new Spectrum(spectrum.modes(), spectrum.layout(), jump + consequence);
  }

  /** A point with its measures, and as yet no spectrum, heading or event. */
  public static Point point(PointId id, Solution solution) {
    Map<String, Double> measures = solution.equations().measures(solution);
    return new Point(id, solution, ResolutionControl.error(solution), measures, null, null, null);
  }

  /** Runs a computation, and says what it was for if it fails. */
  public static <T> T explained(Supplier<T> computation, String what) {
    try {
      return computation.get();
    } catch (ConvergenceException e) {
      throw new ConvergenceException(what + " could not be computed: " + e.getMessage(), e);
    }
  }
}
