package org.floq.core.internal.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.floq.core.internal.conservation.LabelledFamily;
import org.floq.core.internal.conservation.PinnedFamily;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.solve.ResolutionControl;
import org.floq.core.internal.stability.direct.SchurFloquet;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.StartingGuess;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.krylov.ConvergenceException;
import org.jspecify.annotations.Nullable;

/**
 * Finds an orbit as {@link OrbitSearch} does, unless the orbits are not isolated, as in a
 * conservative system. Then it finds the one through the start.
 *
 * @param branch the plan of the branch that the orbit is to start, if any
 */
public record FamilySearch(
    AdaptiveSolver solver, ConservingJournal journal, @Nullable ContinuationPlan branch) {

  /** Kepler's problem in space has this many conserved quantities. */
  private static final int MOST_INTEGRALS = 5;

  /** A second multiplier this close to 1 suggests a family. */
  private static final double UNIT = 1e-6;

  /** A larger system is not examined, since every isolated orbit would pay for that. */
  private static final int LARGEST = 24;

  /** A family has a second orbit at this relative distance. */
  private static final double NEIGHBOUR = 1e-2;

  /**
   * An orbit that misses the start by more than this share of its size does not pass through it.
   */
  private static final double THROUGH = 1e-6;

  /** An orbit that Newton's method has taken further than this from the start is another's. */
  private static final double NEAR = 0.5;

  public Solution find(Equations equations, StartingGuess start, @Nullable ContinuationPlan plan) {
    OrbitSearch search = new OrbitSearch(solver, journal);
    Solution stored = start.stored();
    boolean fromHopf =
        plan != null
            && start.period() == 0
            && start.state() == null
            && (stored == null || !stored.isOrbit());
    if (fromHopf || !mayHaveFamilies(equations)) {
      return search.find(equations, start, plan);
    }
    Solution orbit;
    try {
      orbit = search.find(equations, start, plan);
    } catch (ConvergenceException e) {
      return throughStart(equations, start).orElseThrow(() -> e);
    }
    return unitMultipliers(orbit) > 0 ? throughStart(equations, start).orElse(orbit) : orbit;
  }

  /**
   * The first orbit of a branch, in the equations in which the branch is followed. If the plan
   * varies no parameter of the system, but the label of a family, it is the orbit at its start.
   */
  public Solution first(Solution orbit, ContinuationPlan plan) {
    String name = plan.parameter();
    boolean labelled = !orbit.equations().parameters().containsKey(name);
    boolean likely = mayHaveFamilies(orbit.equations()) && (labelled || unitMultipliers(orbit) > 0);
    Solution pinned = likely ? pinned(orbit, true).orElse(null) : null;
    if (labelled && pinned == null) {
      throw new BadInputException(
          "'%s' is no parameter, and the orbit is isolated, so there is no family to follow."
                  .formatted(name)
              + " Vary a parameter.");
    }
    if (pinned == null || !(labelled || persists(pinned, plan))) {
      return orbit;
    }
    Solution member = orbit.in(pinned.equations());
    if (!labelled) {
      journal.follow(member.equations(), plan);
      return member;
    }
    Solution own = LabelledFamily.of(member, name);
    journal.follow(own.equations(), plan);
    return journal
        .recall(new PointId(1, 0, 0))
        .map(Point::solution)
        .orElseGet(() -> inScheme(new Homotopy(journal).carry(own, Map.of(name, plan.from()))));
  }

  private static boolean mayHaveFamilies(Equations equations) {
    return !equations.forced()
        && equations.dimension() <= LARGEST
        && SolverStrategy.of(equations).affordsTrials();
  }

  /** How many multipliers beside the neutral one are 1, for all that the orbit tells. */
  private static int unitMultipliers(Solution orbit) {
    List<Mode> modes;
    try {
      modes = SchurFloquet.of(orbit, 0).modes();
    } catch (ConvergenceException unknown) {
      return 0;
    }
    double period = orbit.period();
    double defect =
        modes.stream().filter(Mode::neutral).mapToDouble(m -> m.distanceFromOne(period)).sum();
    return modes.stream()
        .filter(mode -> !mode.neutral() && mode.distanceFromOne(period) < UNIT + 10 * defect)
        .mapToInt(Mode::multiplicity)
        .sum();
  }

  /** Whether the family is still there when the parameter moves, as it is not under damping. */
  private static boolean persists(Solution pinned, ContinuationPlan plan) {
    double value = pinned.parameter(plan.parameter());
    double step = 1e-3 * (plan.to() - plan.from());
    double moved = value + (value == plan.to() ? -step : step);
    Equations there = pinned.equations().with(plan.parameter(), moved);
    return solved(pinned.in(there)).isPresent();
  }

  private Optional<Solution> throughStart(Equations equations, StartingGuess start) {
    Solution pinned = pinned(equations, start).orElse(null);
    if (pinned == null) {
      return Optional.empty();
    }
    if (branch != null
        && equations.parameters().containsKey(branch.parameter())
        && !persists(pinned, branch)) {
      String name = branch.parameter();
      throw new ConvergenceException(
          "The orbit through the start belongs to a family that exists only at "
              + GridTransfer.describe(name, pinned.parameter(name))
              + ". Start at another value, or follow the family in its period.");
    }
    PinnedFamily family = (PinnedFamily) pinned.equations();
    journal.warn(
        "The orbits here form a family, as those of a conservative system do. This is the one "
            + (family.miss(pinned) <= THROUGH ? "through" : "beside")
            + " the start.");
    return Optional.of(inScheme(pinned).in(family.inner()));
  }

  private Solution inScheme(Solution near) {
    return solver.solve(Resampling.to(solver.resolution().suiting(near), near));
  }

  private static Optional<Solution> pinned(Equations equations, StartingGuess start) {
    Solution stored = start.stored();
    if (stored != null && stored.isOrbit()) {
      return pinned(GridTransfer.to(Rotations.woundLike(stored, equations), stored), true);
    }
    Solution point =
        Solution.steady(equations, SteadyStateSearch.startingPoint(equations, start).slices());
    OptionalDouble back = Rotations.firstReturn(point);
    double period = back.orElse(start.period());
    try {
      List<Solution> guesses = period > 0 ? Rotations.through(point, period) : List.of();
      return guesses.stream().findFirst().flatMap(guess -> pinned(guess, back.isPresent()));
    } catch (ConvergenceException blowUp) {
      return Optional.empty();
    }
  }

  /**
   * The orbit of a family through the start of a guess, in a {@link PinnedFamily}. With too few
   * conserved quantities Newton's method may converge by luck, but more unit multipliers show.
   *
   * @param closed whether the guess is known to be an orbit, so that more tries are worth their
   *     cost
   */
  private static Optional<Solution> pinned(Solution guess, boolean closed) {
    Solution best = null;
    int limit = Math.min(MOST_INTEGRALS, guess.equations().dimension() - 1);
    int most = closed ? limit : Math.min(1, limit);
    for (int integrals = 1; integrals <= most; integrals++) {
      Solution orbit = solved(PinnedFamily.through(guess, integrals, 0)).orElse(null);
      if (orbit != null && ((PinnedFamily) orbit.equations()).miss(orbit) < NEAR) {
        Solution plain = orbit.in(guess.equations());
        int count = integrals;
        if (DoubleStream.of(-NEIGHBOUR, NEIGHBOUR / 10)
            .anyMatch(stretch -> solved(PinnedFamily.through(plain, count, stretch)).isPresent())) {
          best = orbit;
        }
        most = Math.min(limit, unitMultipliers(orbit));
      }
    }
    return Optional.ofNullable(best);
  }

  private static Optional<Solution> solved(Solution guess) {
    ResolutionControl automatic = ResolutionControl.automatic(guess.equations(), 0);
    try {
      boolean fits =
          guess.layout().family() == automatic.family() && guess.layout().intervals() > 1;
      return Optional.of(
          new AdaptiveSolver(automatic, PhaseConstraint.INTEGRAL)
              .solve(fits ? guess : Resampling.to(automatic.suiting(guess), guess)));
    } catch (ConvergenceException none) {
      return Optional.empty();
    }
  }
}
