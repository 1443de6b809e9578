package org.floq.core.spi;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.floq.core.internal.branch.Continuation;
import org.floq.core.internal.branch.ContinuationOptions;
import org.floq.core.internal.branch.ContinuationPoint;
import org.floq.core.internal.branch.Crossing;
import org.floq.core.internal.branch.CrossingRelocation;
import org.floq.core.internal.guess.InitialGuesses;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.solve.SteadySolver;
import org.floq.core.internal.study.BranchFollower;
import org.floq.core.internal.study.DiagramBuilder;
import org.floq.core.internal.study.OrbitSearch;
import org.floq.core.internal.study.Solvers;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.study.StartingGuess;
import org.floq.krylov.ConvergenceException;
import org.jspecify.annotations.Nullable;

/** The computations that the commands and the library offer. */
public final class Study {
  private static final double FAR_ABOVE = 200;

  private Study() {}

  /** The steady state and its rightmost eigenvalues, as point 0 of branch 0. */
  public static Point steady(
      Equations equations, StartingGuess start, SolverSettings settings, Journal journal) {
    return single(0, () -> steadyState(equations, start), settings, journal);
  }

  /**
   * One orbit and its multipliers, as point 0 of branch 1.
   *
   * @param plan says which Hopf point's branch leads to it, if there is no start; without either,
   *     the system is integrated until it repeats
   */
  public static Point orbit(
      Equations equations,
      StartingGuess start,
      @Nullable ContinuationPlan plan,
      SolverSettings settings,
      Journal journal) {
    OrbitSearch search = new OrbitSearch(Solvers.of(equations, settings).resolver(), journal);
    return single(1, () -> search.find(equations, start, plan), settings, journal);
  }

  /** The spectrum that a study with these settings gives a solution. */
  public static Spectrum stability(Solution solution, SolverSettings settings) {
    return located(
        () -> Solvers.spectrum(Solvers.of(solution.equations(), settings).stability(), solution),
        solution.isOrbit() ? "The multipliers" : "The eigenvalues");
  }

  /** Follows the branches of a plan, from the steady state or, if the start is one, an orbit. */
  public static void follow(
      Equations equations,
      StartingGuess start,
      ContinuationPlan plan,
      SolverSettings settings,
      Journal journal) {
    check(plan);
    Solvers methods = Solvers.of(equations, settings);
    Solution stored = start.stored();
    boolean orbit =
        start.period() > 0 || equations.forced() || (stored != null && stored.isOrbit());
    int branch = orbit ? 1 : 0;
    journal.progress(orbit ? "first orbit" : "first steady state", 0);
    Solution first =
        journal
            .recall(new PointId(branch, 0, 0))
            .map(Point::solution)
            .orElseGet(
                () ->
                    orbit
                        ? firstOrbit(
                            equations, start, plan, new OrbitSearch(methods.resolver(), journal))
                        : steadyState(equations.with(plan.parameter(), plan.from()), start));
    double low = Math.min(plan.from(), plan.to());
    double high = Math.max(plan.from(), plan.to());
    ContinuationOptions course =
        new ContinuationOptions(
            plan.parameter(), low, high, plan.at(), plan.maxStep(), scale(first));
    Continuation continuation = new Continuation(methods.resolver(), course);
    boolean upwards = (plan.to() > plan.from()) != (course.valueAt(first) == plan.to());
    Supplier<ContinuationPoint> setOff = () -> continuation.through(first, upwards ? 1 : -1);
    new DiagramBuilder(continuation, methods.stability(), plan, journal)
        .follow(branch, setOff, !equations.small());
  }

  /** Refuses a plan whose range cannot be followed. */
  public static void check(ContinuationPlan plan) {
    if (!(Double.isFinite(plan.to() - plan.from()) && plan.from() != plan.to())) {
      throw new BadInputException("The range needs two different, finite ends.");
    }
  }

  /** An event found again in {@code target}, the same problem on another grid. */
  public static Point relocate(Point known, Equations target, SolverSettings settings) {
    Event event = Objects.requireNonNull(known.event());
    Crossing old = new Crossing(event.kind(), BranchFollower.waypoint(known), event.mode());
    Equations there = withParameters(target, known.solution().equations().parameters());
    Crossing found =
        located(
            () ->
                CrossingRelocation.of(
                    old, event.parameter(), there, Solvers.of(there, settings).resolver()),
            "The "
                + event.noun()
                + " near "
                + GridTransfer.describe(event.parameter(), event.value()));
    return BranchFollower.eventPoint(known.id(), found, event.parameter(), event.siblings());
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
    return point;
  }

  /** A stored orbit inside the range starts the branch where it is; any other goes to its start. */
  private static Solution firstOrbit(
      Equations equations, StartingGuess start, ContinuationPlan plan, OrbitSearch search) {
    String name = plan.parameter();
    Solution stored = start.stored();
    if (stored != null && stored.isOrbit()) {
      double value = stored.parameter(name);
      boolean inside = (value - plan.from()) * (plan.to() - value) >= 0;
      return search.find(equations.with(name, inside ? value : plan.from()), start, null);
    }
    Equations atStart = equations.with(name, plan.from());
    try {
      return search.find(atStart, start, null);
    } catch (ConvergenceException e) {
      if (atStart.parameters().equals(equations.parameters())) {
        throw e;
      }
      // The guess may be meant for the model's own value of the parameter.
      try {
        return firstOrbit(
            equations,
            new StartingGuess(null, 0, search.find(equations, start, null)),
            plan,
            search);
      } catch (ConvergenceException alsoThere) {
        e.addSuppressed(alsoThere);
        throw e;
      }
    }
  }

  public static Solution steadyState(Equations equations, StartingGuess start) {
    if (equations.forced()) {
      throw new BadInputException(
          "The equations depend on t, so they have no steady state. Seek an orbit, with --period.");
    }
    Solution guess = startingPoint(equations, start);
    try {
      return start.state() == null && start.stored() == null
          ? preferPositive(guess, SteadySolver.find(equations))
          : SteadySolver.solve(guess);
    } catch (ConvergenceException e) {
      try {
        return amidMotion(guess);
      } catch (ConvergenceException again) {
        throw new ConvergenceException(
            "No steady state was found. " + e.getMessage() + ". Try a start nearer to it.", again);
      }
    }
  }

  /** The steady state that the motion from a guess comes to, or circles. */
  private static Solution amidMotion(Solution guess) {
    return SteadySolver.solve(
        Solution.steady(guess.equations(), InitialGuesses.rest(guess.equations(), guess.slices())));
  }

  /**
   * Positive initial values are often concentrations. Newton's method may jump from them to a
   * negative root, which the motion never nears.
   */
  private static Solution preferPositive(Solution initial, Solution found) {
    boolean positive = Arrays.stream(initial.slices()).allMatch(value -> value > 0);
    if (!(initial.equations().small() && positive && negative(found, initial))) {
      return found;
    }
    try {
      Solution other = amidMotion(initial);
      return negative(other, initial) ? found : other;
    } catch (ConvergenceException noOther) {
      return found;
    }
  }

  private static boolean negative(Solution state, Solution units) {
    return IntStream.range(0, state.slices().length)
        .anyMatch(i -> state.slices()[i] < -1e-6 * units.slices()[i]);
  }

  /** The state that a start gives, as a guess in the system, or in its whole form if need be. */
  public static Solution startingPoint(Equations equations, StartingGuess start) {
    double[] state = start.state();
    Solution stored = start.stored();
    if (state != null || stored == null) {
      return Solution.steady(equations, state != null ? state : equations.initialState());
    }
    return GridTransfer.to(equations, Solution.steady(stored.equations(), stored.at(0)));
  }

  /** The system with those of the given parameter values that it has. */
  public static Equations withParameters(Equations equations, Map<String, Double> values) {
    Equations result = equations;
    for (Map.Entry<String, Double> entry : values.entrySet()) {
      Double present = equations.parameters().get(entry.getKey());
      if (present != null && !present.equals(entry.getValue())) {
        result = result.with(entry.getKey(), entry.getValue());
      }
    }
    return result;
  }

  /** The least size by which to judge changes of state along the branches from a solution. */
  public static double scale(Solution first) {
    Solution initial = Solution.steady(first.equations(), first.equations().initialState());
    double own = TimeAverage.of(first).norm(first.slices());
    double given = TimeAverage.of(initial).norm(initial.slices());
    if (first.equations().small() && given > 0 && own > FAR_ABOVE * given) {
      // The initial values say that much smaller states matter too.
      return own / FAR_ABOVE;
    }
    return own > 1e-6 * given && own > 1e-12 ? own / 2 : Math.max(given, 1);
  }

  /** Runs a computation, and says what it was for if it fails. */
  public static <T> T located(Supplier<T> computation, String what) {
    try {
      return computation.get();
    } catch (ConvergenceException e) {
      throw new ConvergenceException(what + " could not be computed: " + e.getMessage(), e);
    }
  }

  /** The steady state that Newton's method reaches from a guess. */
  public static Solution steadyNear(Solution guess) {
    return SteadySolver.solve(guess);
  }

  /** The steady state that the system's own start leads to. */
  public static Solution steadyFromRest(Equations equations) {
    return SteadySolver.find(equations);
  }
}
