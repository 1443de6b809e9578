package org.floq.core.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.floq.core.internal.integration.BdfIntegrator;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.solve.ResolutionControl;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.StartingGuess;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeBasis;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/** Finds one orbit from whatever the user knows, and makes sure that it is one. */
public record OrbitSearch(AdaptiveSolver solver, Journal journal) {
  /** An oscillation that Newton's method has shrunk by this factor has become a steady state. */
  private static final double COLLAPSED = 1e-4;

  /** An orbit that a shift changes by less than this share of its oscillation repeats after it. */
  private static final double REPEATS = 1e-5;

  /** By what factor the period that the user gives may be off. */
  private static final double PERIOD_SLACK = 1.5;

  /** A state below this share of the initial one, or of 1, may be all rounding error. */
  private static final double NOISE = 1e-16;

  private static final int SPIN_UP = 3;

  private static final List<Integer> REPETITIONS = List.of(2, 3, 5, 7, 11, 13);

  public Solution find(Equations equations, StartingGuess start, @Nullable ContinuationPlan plan) {
    Solution stored = start.stored();
    double period =
        equations.forced() && start.period() > 0
            ? ForcingPeriods.exact(equations, start.period())
            : start.period();
    if (stored != null && stored.isOrbit()) {
      boolean alike =
          equations.forced()
              ? ForcingPeriods.carried(stored, equations) > 0
              : !stored.equations().forced();
      if (alike) {
        return fromOrbit(equations, stored);
      }
    } else if (plan != null && period == 0 && start.state() == null && !equations.forced()) {
      return finish(new Homotopy(journal).fromHopf(equations, start, plan));
    }
    Solution point = SteadyStateSearch.startingPoint(equations, start);

    if (period > 0) {
      return through(point, period);
    }
    double forcingPeriod = equations.forced() ? ForcingPeriods.exact(equations, 0) : 0;
    journal.progress("integrating until the motion repeats", 0);
    return equations.forced() ? response(point, forcingPeriod) : settled(point, 0);
  }

  /** The orbit on which a forced motion settles, or else one with the forcing's own period. */
  private Solution response(Solution point, double period) {
    if (point.equations().stateSector().stiffPart().isPresent()) {
      // A flow takes hundreds of periods to settle, and is near enough for Newton's method in a
      // few.
      journal.progress("integrating through " + SPIN_UP + " periods", 0);
      return fromLowerDegree(point, period).orElseGet(() -> through(spunUp(point, period), period));
    }
    try {
      return settled(point, period);
    } catch (ConvergenceException unsettled) {
      Solution orbit = fromGuesses(Rotations.through(point, period), e -> unsettled);
      journal.warn("The start does not lead to this orbit. " + unsettled.getMessage());
      return orbit;
    }
  }

  private static Solution spunUp(Solution point, double period) {
    double[] later =
        BdfIntegrator.integrate(
            point.equations(), point.slices(), SPIN_UP * period, 0, 3, (t, x) -> {});
    return Solution.steady(point.equations(), later);
  }

  /**
   * A forced flow's orbit from its motion at a lower degree, whose steps are longer and cheaper.
   */
  private Optional<Solution> fromLowerDegree(Solution point, double period) {
    Equations equations = point.equations();
    Equations coarse =
        equations.refinement().flatMap(own -> own.withDegree(own.degree() / 2 + 1)).orElse(null);
    if (coarse == null) {
      return Optional.empty();
    }
    try {
      List<Solution> guesses =
          Rotations.through(spunUp(GridTransfer.to(coarse, point), period), period);
      return Optional.of(
          fromGuesses(
              guesses.stream().map(guess -> GridTransfer.to(equations, guess)).toList(), e -> e));
    } catch (ConvergenceException tooCoarse) {
      return Optional.empty();
    }
  }

  private Solution through(Solution point, double period) {
    try {
      return fromGuesses(Rotations.through(point, period), OrbitSearch::advice);
    } catch (ConvergenceException e) {
      return point.equations().forced() ? settled(point, period) : settledNear(point, period, e);
    }
  }

  /** A start far from a stable orbit still leads to it; the period says whether it is the one. */
  private Solution settledNear(Solution point, double period, ConvergenceException failure) {
    if (!SolverStrategy.of(point).affordsTrials()) {
      throw failure;
    }
    Solution orbit;
    try {
      orbit = settled(point, 0);
    } catch (ConvergenceException e) {
      throw new ConvergenceException(
          "No orbit was found near the start, with about that period. " + e.getMessage(), failure);
    }
    if (Math.abs(Math.log(orbit.period() / period)) > Math.log(PERIOD_SLACK)) {
      throw new ConvergenceException(
          "%s The motion from the start settles on an orbit with %s."
              .formatted(failure.getMessage(), GridTransfer.describe("period", orbit.period())),
          failure);
    }
    return orbit;
  }

  private Solution settled(Solution point, double forcingPeriod) {
    Solution trial = Rotations.settled(point, forcingPeriod);
    String message =
        "The motion repeats with %s, but its orbit could not be solved for. %s. An orbit must be smooth;"
            + " a very stiff one may be reached by continuation.";
    String period = GridTransfer.describe("period", trial.period());
    return fromGuesses(
        List.of(trial),
        e -> new ConvergenceException(message.formatted(period, e.getMessage()), e));
  }

  private Solution fromOrbit(Equations equations, Solution stored) {
    try {
      return finish(transferred(equations, stored));
    } catch (ConvergenceException tooFar) {
      Equations there = equations.withAll(stored.equations().parameters());
      if (there.parameters().equals(equations.parameters())) {
        throw advice(tooFar);
      }
      Solution known = solved(Solvers.coarseSolver(there), transferred(there, stored));
      Solution reached = new Homotopy(journal).carry(known, equations.parameters());
      return finish(equations.forced() ? transferred(equations, reached) : reached);
    }
  }

  /** The guess that an orbit gives in another system, whose forcing may have another period. */
  private static Solution transferred(Equations target, Solution orbit) {
    Solution guess = GridTransfer.to(Rotations.woundLike(orbit, target), orbit);
    double period = target.forced() ? ForcingPeriods.carried(orbit, target) : orbit.period();
    if (period == 0) {
      throw new ConvergenceException("The forcing does not repeat with the known orbit's period");
    }
    return new Solution(
        guess.equations(), guess.layout(), period, guess.slices(), guess.residual());
  }

  private Solution fromGuesses(List<Solution> guesses, UnaryOperator<ConvergenceException> advice) {
    ConvergenceException first = null;
    for (Solution guess : guesses) {
      ResolutionControl automatic = ResolutionControl.automatic(guess.equations(), 0);
      AdaptiveSolver general =
          solver.resolution().equals(automatic)
              ? new AdaptiveSolver(automatic, PhaseConstraint.INTEGRAL)
              : Solvers.coarseSolver(guess.equations());
      Solution orbit;
      try {
        orbit = leastPeriod(general, solved(general, guess));
      } catch (ConvergenceException e) {
        first = first == null ? blamed(e, guess) : first;
        continue;
      }
      solver.resolution().requireReachable(orbit);
      return general.equals(solver) ? orbit : finish(orbit);
    }
    throw advice.apply(
        first == null
            ? new ConvergenceException("The motion does not come back near the start")
            : first);
  }

  /** The orbit in the scheme and phase that were asked for. */
  private Solution finish(Solution near) {
    journal.progress("solving for the orbit", 1);

    boolean component =
        solver.phase() == PhaseConstraint.COMPONENT
            && !near.equations().forced()
            && near.winding().gain(0) == 0;
    // Finite differences put the zero slope in the middle of their first step.
    TimeLayout layout = solver.resolution().suiting(near);
    double lead = layout.family() == SchemeFamily.FD ? 0.5 / layout.resolution() : 0;
    Solution guess = component ? atTurningPoint(near, lead) : near;
    return solved(solver, Resampling.to(solver.resolution().suiting(guess), guess));
  }

  private static Solution solved(AdaptiveSolver solver, Solution near) {
    Solution guess = withoutNoise(near);
    ResolutionControl resolution = solver.resolution();
    boolean fits =
        guess.layout().family() == resolution.family()
            && resolution.meshed() == guess.layout().intervals() > 1;
    Solution orbit = solver.solve(fits ? guess : Resampling.to(resolution.suiting(guess), guess));
    double size = TimeAverage.of(orbit).norm(orbit.slices());
    if (!orbit.equations().forced()
        && amplitude(orbit) <= Math.max(COLLAPSED * amplitude(guess), 1e-9 * size)) {
      throw new ConvergenceException("Newton's method fell onto a fixed point, not an orbit");
    }
    return orbit;
  }

  /** What rounding leaves of a forced system's zero solution could never be resolved. */
  private static Solution withoutNoise(Solution guess) {
    Equations equations = guess.equations();
    if (!equations.forced() || guess.winding().rotates()) {
      return guess;
    }
    double scale = Math.max(1, Vectors.norm(equations.initialState()));
    double[] zero = new double[equations.dimension()];
    boolean noise =
        TimeAverage.of(guess).norm(guess.slices()) < NOISE * scale
            && Arrays.stream(new TimeBasis(guess.layout()).phases())
                .allMatch(phase -> Vectors.norm(equations.rate(phase * guess.period(), zero)) == 0);
    return noise ? resampled(guess, guess.period(), phase -> zero) : guess;
  }

  private static double amplitude(Solution orbit) {
    TimeAverage average = TimeAverage.of(orbit);
    return Math.max(average.norm(average.oscillation(orbit.slices())), orbit.winding().sweep());
  }

  /** The orbit once round, if it goes round several times. */
  private static Solution leastPeriod(AdaptiveSolver solver, Solution orbit) {
    DoubleFunction<double[]> path = Resampling.smooth(orbit.periodicPart());
    double allowed = Math.max(REPEATS, 3 * ResolutionControl.error(orbit)) * amplitude(orbit);
    for (int repeats : orbit.equations().forced() ? List.<Integer>of() : REPETITIONS) {
      double[] shifted =
          resampled(orbit, orbit.period(), t -> path.apply(t + 1.0 / repeats)).slices();
      if (orbit.winding().divisibleBy(repeats)
          && TimeAverage.of(orbit).norm(Vectors.sum(1, shifted, -1, orbit.slices())) <= allowed) {
        Solution once = resampled(orbit, orbit.period() / repeats, t -> path.apply(t / repeats));
        return leastPeriod(solver, solved(solver, once.wound(orbit.winding().dividedBy(repeats))));
      }
    }
    return orbit;
  }

  private static Solution resampled(Solution orbit, double period, DoubleFunction<double[]> path) {
    return Resampling.sampled(orbit.equations(), orbit.layout(), period, path);
  }

  /**
   * The orbit shifted to start {@code lead} before the nearest phase at which its first component
   * turns.
   */
  private static Solution atTurningPoint(Solution orbit, double lead) {
    DoubleFunction<double[]> path = Resampling.smooth(orbit);
    int samples = 4 * Math.min(orbit.layout().slices(), 100);
    double h = 1.0 / samples;
    for (int k = 0; k < samples; k++) {
      double t = h * (k % 2 == 0 ? k / 2 : -(k + 1) / 2);
      double here = path.apply(t)[0];
      double rise = here - path.apply(t - h)[0];
      double fall = here - path.apply(t + h)[0];
      if (rise * fall > 0) {
        double shift = t + h * (rise - fall) / (2 * (rise + fall)) - lead;
        int intervals = orbit.layout().intervals();
        int degree = orbit.layout().resolution();
        TimeLayout even =
            intervals > 1 ? TimeLayout.piecewise(2 * intervals, degree) : orbit.layout();
        return Resampling.sampled(
            orbit.equations(),
            even,
            orbit.period(),
            orbit.winding().removed(s -> path.apply(s + shift)));
      }
    }
    throw new ConvergenceException(
        "The first component is flat along the orbit and cannot fix its phase. Use the integral condition.");
  }

  /** The failure, with a jump in the equations as its cause if there is one. */
  private static ConvergenceException blamed(ConvergenceException failure, Solution guess) {
    return guess
        .equations()
        .jump(guess)
        .map(where -> failure.getMessage() + ": " + where + ". Use a steep tanh for the step")
        .map(message -> new ConvergenceException(message, failure))
        .orElse(failure);
  }

  private static ConvergenceException advice(ConvergenceException cause) {
    return new ConvergenceException(
        "No orbit was found. %s. Try a start nearer to the orbit, or a better period."
            .formatted(cause.getMessage()),
        cause);
  }
}
