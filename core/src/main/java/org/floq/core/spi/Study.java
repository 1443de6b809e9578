package org.floq.core.spi;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.floq.core.internal.accuracy.SurveyJournal;
import org.floq.core.internal.branch.Continuation;
import org.floq.core.internal.branch.ContinuationOptions;
import org.floq.core.internal.conservation.LabelledFamily;
import org.floq.core.internal.continuation.ParameterRange;
import org.floq.core.internal.solve.Corrector;
import org.floq.core.internal.solve.Newton;
import org.floq.core.internal.solve.SteadySolver;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.stability.SpanwiseStability;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.internal.study.BranchFollower;
import org.floq.core.internal.study.ConservingJournal;
import org.floq.core.internal.study.DiagramBuilder;
import org.floq.core.internal.study.FamilySearch;
import org.floq.core.internal.study.ForcingPeriods;
import org.floq.core.internal.study.Onsets;
import org.floq.core.internal.study.Rotations;
import org.floq.core.internal.study.Solvers;
import org.floq.core.internal.study.SteadyStateSearch;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.study.StartingGuess;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/** The computations that the commands and the library offer. */
public final class Study {

  /** The name under which a plan varies the period of a conservative system's orbits. */
  public static final String PERIOD = LabelledFamily.PERIOD;

  private static final double BESIDE_FOLD = 1e-2;

  private Study() {}

  /** The steady state and its rightmost eigenvalues, as point 0 of branch 0. */
  public static Point steady(
      Equations system, StartingGuess given, SolverSettings settings, Journal journal) {
    Equations equations = system.longTerm(null);
    Onsets.announce(equations, journal);
    StartingGuess start = given.state() == null ? Onsets.passed(equations, given, journal) : given;
    ConservingJournal held = new ConservingJournal(journal, equations, start, null);
    return single(0, () -> SteadyStateSearch.find(held.equations(), start), settings, held);
  }

  /**
   * One orbit and its multipliers, as point 0 of branch 1.
   *
   * @param plan says which Hopf point's branch leads to it, if there is no start; without either,
   *     the system is integrated until it repeats
   */
  public static Point orbit(
      Equations system,
      StartingGuess given,
      @Nullable ContinuationPlan plan,
      SolverSettings settings,
      Journal journal) {
    // An orbit that is solved again in its own system stays as forced as its branch was.
    Solution stored = given.stored();
    Equations equations =
        stored != null && stored.equations() == system ? system : system.longTerm(null);
    Onsets.announce(equations, journal);
    StartingGuess start = plan == null ? Onsets.passed(equations, given, journal) : given;
    ConservingJournal held = new ConservingJournal(journal, equations, start, plan);
    FamilySearch search =
        new FamilySearch(Solvers.of(held.equations(), settings).solver(), held, null);
    return single(1, () -> search.find(held.equations(), start, plan), settings, held);
  }

  /** The spectrum that a study with these settings gives a solution: plane, or else spanwise. */
  public static Spectrum stability(Solution solution, SolverSettings settings) {
    Solution held = ConservingJournal.held(solution);
    Stability method = Solvers.of(held.equations(), settings).stability();
    String what = solution.isOrbit() ? "The multipliers" : "The eigenvalues";
    Wavenumbers spanwise = settings.spanwise();
    return spanwise == null
        ? Solvers.spectrum(method, held, what)
        : Solvers.explained(() -> new SpanwiseStability(method, spanwise).of(held), what);
  }

  /** The conserved quantities whose modes {@link #stability} leaves out, in words. */
  public static Optional<String> conserved(Solution solution) {
    return ConservingJournal.describe(solution);
  }

  /** Follows the branches of a plan, from the steady state or, if the start is one, an orbit. */
  public static void follow(
      Equations system,
      StartingGuess given,
      ContinuationPlan plan,
      SolverSettings settings,
      Journal journal) {
    check(plan);
    boolean labelled = !system.parameters().containsKey(plan.parameter());
    if (!labelled) {
      checkEnd(system, plan.parameter(), plan.from());
      checkEnd(system, plan.parameter(), plan.to());
    }
    Equations equations = system.longTerm(labelled ? null : plan.parameter());
    if (labelled && equations.forced()) {
      throw new BadInputException(
          "'%s' is no parameter, and a forced system has no family of orbits."
                  .formatted(plan.parameter())
              + " Vary a parameter.");
    }
    StartingGuess start = given;
    if (equations.forced() || equations.onset().isPresent()) {
      Equations first = labelled ? equations : equations.with(plan.parameter(), plan.from());
      start = Onsets.passed(first, given, journal);
      start = labelled ? start : ForcingPeriods.along(equations, start, plan);
      Onsets.announce(first, journal);
    }
    ConservingJournal held = new ConservingJournal(journal, equations, start, plan);
    followHeld(held.equations(), start, plan, settings, held);
  }

  private static void followHeld(
      Equations equations,
      StartingGuess start,
      ContinuationPlan plan,
      SolverSettings settings,
      ConservingJournal journal) {
    Solvers solvers = Solvers.of(equations, settings);
    FamilySearch search = new FamilySearch(solvers.solver(), journal, plan);
    Solution stored = start.stored();
    boolean labelled = !equations.parameters().containsKey(plan.parameter());
    boolean orbit = labelled || start.period() > 0 || (stored != null && stored.isOrbit());
    journal.progress(orbit ? "first orbit" : "first steady state", 0);
    Solution first =
        journal.recall(new PointId(orbit ? 1 : 0, 0, 0)).map(Point::solution).orElse(null);
    if (first == null && orbit) {
      first =
          labelled
              ? search.find(equations, start, null)
              : firstOrbit(equations, start, plan, search);
    } else if (first == null) {
      first = steadyOrRotation(equations.with(plan.parameter(), plan.from()), start, search);
    }
    int branch = first.isOrbit() ? 1 : 0;
    Rotations.check(first, plan);
    Solution origin = first.isOrbit() ? search.first(first, plan) : first;
    var range =
        new ParameterRange(
            Math.min(plan.from(), plan.to()), Math.max(plan.from(), plan.to()), plan.at());
    var options = ContinuationOptions.from(origin, plan.parameter(), range, plan.maxStep());
    Continuation continuation = new Continuation(solvers.solver(), options);
    boolean upwards = (plan.to() > plan.from()) != (options.valueAt(origin) == plan.to());
    boolean costly = SolverStrategy.hasCostlySpectra(equations);
    new DiagramBuilder(
            continuation,
            solvers.stability(),
            settings.spanwise(),
            plan,
            new SurveyJournal(journal, plan, settings))
        .follow(branch, () -> continuation.through(origin, upwards ? 1 : -1), costly);
  }

  /** Refuses settings that cannot be served for a system. */
  public static void check(Equations equations, SolverSettings settings) {
    Solvers.check(equations, settings);
  }

  /** Refuses a value to which the system's branches cannot be followed. */
  public static void checkEnd(Equations equations, String parameter, double end) {
    Optional<String> fault = equations.with(parameter, end).beyondReach(parameter);
    if (fault.isPresent()) {
      throw new BadInputException(fault.get());
    }
  }

  /**
   * Where angles keep turning there may be no steady state, and the branch starts at a rotation.
   */
  private static Solution steadyOrRotation(
      Equations equations, StartingGuess start, FamilySearch search) {
    try {
      return SteadyStateSearch.find(equations, start);
    } catch (ConvergenceException noRest) {
      if (!equations.winding().hasAngles()) {
        throw noRest;
      }
      return search
          .journal()
          .recall(new PointId(1, 0, 0))
          .map(Point::solution)
          .orElseGet(() -> search.find(equations, start, null));
    }
  }

  /** Refuses a plan whose range cannot be followed. */
  public static void check(ContinuationPlan plan) {
    if (!(Double.isFinite(plan.to() - plan.from()) && plan.from() != plan.to())) {
      throw new BadInputException("The range needs two different, finite ends.");
    }
  }

  /**
   * The solution from which a study starts at a stored point. Newton's method is singular at a
   * fold, so the start at one of a curve lies a little way along its branch.
   */
  public static Solution startAt(Point point) {
    Event event = point.event();
    if (event == null || event.curve() == null || event.kind() != EventKind.FOLD) {
      return point.solution();
    }
    double[] tangent = Objects.requireNonNull(point.heading()).tangent();
    UnknownSpace space =
        new UnknownSpace(
            point.solution(), event.parameter(), Math.max(Math.abs(event.value()), 1e-3), 1e-2);
    double[] guess =
        Vectors.sum(1, space.pack(point.solution()), BESIDE_FOLD / space.norm(tangent), tangent);
    return new Corrector(space, guess, tangent, PhaseConstraint.INTEGRAL)
        .solve(Newton.global(1e-11));
  }

  /** An event found again in {@code target}, the same problem on another grid. */
  public static Point relocate(Point known, Equations target, SolverSettings settings) {
    return BranchFollower.relocated(known, target, settings);
  }

  private static Point single(
      int branch, Supplier<Solution> solver, SolverSettings settings, Journal journal) {
    PointId id = new PointId(branch, 0, 0);
    Point point = journal.recall(id).orElse(null);
    if (point == null) {
      journal.progress(branch == 0 ? "steady state" : "orbit", 0);
      point = Solvers.point(id, solver.get());
      journal.record(point);
    }
    if (settings.multipliers() > 0 && point.spectrum() == null) {
      journal.progress(branch == 0 ? "eigenvalues" : "multipliers", 1);
      Spectrum spectrum = stability(point.solution(), settings);
      point = point.withSpectrum(spectrum);
      journal.record(point);
      if (spectrum.warning() != null) {
        journal.warn(spectrum.warning());
      }
    }
    return ConservingJournal.released(point);
  }

  /** A stored orbit inside the range starts the branch where it is; any other goes to its start. */
  private static Solution firstOrbit(
      Equations equations, StartingGuess start, ContinuationPlan plan, FamilySearch search) {
    String name = plan.parameter();
    Equations atStart = equations.with(name, plan.from());
    Solution stored = start.stored();
    if (stored != null && stored.isOrbit()) {
      double value = stored.parameter(name);
      boolean inside = (value - plan.from()) * (plan.to() - value) >= 0;
      Equations there = inside ? equations.with(name, value) : atStart;
      return search.find(there, ForcingPeriods.moved(start, atStart, there), null);
    }
    try {
      return search.find(atStart, start, null);
    } catch (ConvergenceException e) {
      if (atStart.parameters().equals(equations.parameters())) {
        throw e;
      }
      // The guess may be meant for the model's own value of the parameter.
      try {
        Solution own =
            search.find(equations, ForcingPeriods.moved(start, atStart, equations), null);
        return firstOrbit(equations, new StartingGuess(null, 0, own), plan, search);
      } catch (ConvergenceException alsoThere) {
        e.addSuppressed(alsoThere);
        throw e;
      }
    }
  }

  /** The steady state that Newton's method reaches from a guess. */
  public static Solution steadyNear(Solution guess) {
    return SteadySolver.solve(guess);
  }

  /** The steady state that the system's own start leads to. */
  public static Solution steadyFromRest(Equations equations) {
    return SteadyStateSearch.fromRest(equations);
  }
}
