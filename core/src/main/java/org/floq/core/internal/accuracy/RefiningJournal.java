package org.floq.core.internal.accuracy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.study.ForwardingJournal;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.AccuracyGoal;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.DegreeHistory;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.SolverSettings;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Workers;
import org.jspecify.annotations.Nullable;

/** At the end of each branch of a survey, refines its events and examines its near misses. */
public final class RefiningJournal extends ForwardingJournal {
  /** A point with a larger error than this does not show the flow's own stability. */
  private static final double COARSEST = 2e-2;

  /** How many degrees a ladder usually climbs. */
  private static final int USUAL_CLIMB = 4;

  private final ContinuationPlan plan;
  private final AccuracyGoal goal;
  private final SolverSettings settings;
  private final List<String> shortfalls = new ArrayList<>();
  private final List<String> flaws = new ArrayList<>();
  private final boolean mayStop;

  /**
   * Wraps the journal of one survey.
   *
   * @param mayStop whether a mesh that proves too coarse ends the survey, for a finer one to follow
   */
  public RefiningJournal(
      Journal inner,
      ContinuationPlan plan,
      AccuracyGoal goal,
      SolverSettings settings,
      boolean mayStop) {
    super(inner);
    this.plan = plan;
    this.goal = goal;
    this.settings = settings;
    this.mayStop = mayStop;
  }

  /**
   * Runs a survey that writes to this journal.
   *
   * @return why it must be repeated on a finer mesh, if so
   * @throws ConvergenceException if the goal has not been met
   */
  public Optional<String> run(Consumer<Journal> survey) {
    try {
      survey.accept(this);
    } catch (CoarseSurveyException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
    flaws.forEach(flaw -> shortfalls.add("The branches' mesh is too coarse: " + flaw + "."));
    if (!shortfalls.isEmpty()) {
      throw new ConvergenceException(
          "The accuracy of %s was not reached. All points are kept.\n%s"
              .formatted(Rungs.show(goal.accuracy()), String.join("\n", shortfalls)));
    }
    return Optional.empty();
  }

  @Override
  public void branchEnded(int branch, @Nullable PointId origin, String reason) {
    super.branchEnded(branch, origin, reason);
    List<Point> events = new ArrayList<>();
    List<NearMiss> misses = new ArrayList<>();
    Point last = read(branch, events, misses);
    if (last == null) {
      return;
    }
    stopIfFlawed();
    Rungs rungs = new Rungs(goal, settings, Rungs.degree(last.solution().equations()));
    // The last events of a branch tend to be the costliest, and so go first.
    Collections.reverse(events);
    List<Runnable> tasks = new ArrayList<>();
    events.forEach(event -> tasks.add(() -> refine(event)));
    misses.forEach(miss -> tasks.add(() -> examine(miss, rungs)));
    progress("raising the degree at the events of branch " + branch, 1);
    if (fitTogether(last.solution(), Math.min(tasks.size(), Workers.threads()), goal, settings)) {
      Workers.forEach(tasks.size(), k -> tasks.get(k).run());
    } else {
      tasks.forEach(Runnable::run);
    }
    stopIfFlawed();
  }

  /** Gathers a branch's events and near misses, and gives its last point. */
  private @Nullable Point read(int branch, List<Point> events, List<NearMiss> misses) {
    Point before = null;
    Point here = null;
    Point next = stored(branch, 0, 0);
    for (int step = 1; next != null; step++) {
      before = here;
      here = next;
      next = stored(branch, step, 0);
      for (int first : new int[] {1, PointId.FIRST_SPANWISE}) {
        for (Point event = stored(branch, step, first);
            event != null;
            event = stored(branch, step, event.id().event() + 1)) {
          events.add(event);
        }
      }
      Solution solution = here.solution();
      double value = solution.parameter(plan.parameter());
      if (flaws.isEmpty() && solution.equations().spaceError(solution).orElse(0) > COARSEST) {
        flaws.add(
            "it does not resolve the flow at " + GridTransfer.describe(plan.parameter(), value));
      }
      List<Point> neighbours = Stream.of(before, next).filter(Objects::nonNull).toList();
      int expected = value == plan.from() || value == plan.to() ? 1 : 2;
      if (neighbours.size() >= expected) {
        misses.addAll(nearMisses(here, neighbours));
        misses.addAll(spanwiseNearMisses(here, neighbours));
      }
    }
    return here;
  }

  private List<NearMiss> nearMisses(Point here, List<Point> neighbours) {
    return trusted(here) && neighbours.stream().allMatch(RefiningJournal::trusted)
        ? NearMiss.at(here, neighbours, plan.parameter())
        : List.of();
  }

  /**
   * The least stable wavenumber drifts along a branch, so the neighbours' modes take this one's.
   */
  private List<NearMiss> spanwiseNearMisses(Point here, List<Point> neighbours) {
    Spectrum own = here.spanwise();
    List<Point> beside = new ArrayList<>();
    for (Point neighbour : neighbours) {
      Spectrum other = neighbour.spanwise();
      if (own == null || other == null) {
        return List.of();
      }
      beside.add(neighbour.withSpectrum(other.atWavenumber(own.wavenumber())));
    }
    return own == null ? List.of() : nearMisses(here.withSpectrum(own), beside);
  }

  private void refine(Point event) {
    Event surveyed = Objects.requireNonNull(event.event());
    if (surveyed.bracket() != null) {
      // An error bar needs the event's exact value on the survey's mesh.
      synchronized (this) {
        warn(
            "The %s near %s has only a bracket, so it is not refined and has no error bar."
                .formatted(
                    surveyed.noun(), GridTransfer.describe(plan.parameter(), surveyed.value())));
      }
      return;
    }
    EventLadder ladder = new EventLadder(event, goal, settings, this::keep);
    try {
      Optional<String> shortfall = ladder.climb();
      synchronized (this) {
        shortfall.ifPresent(shortfalls::add);
        doubtNeighbours(ladder.best());
      }
    } catch (ConvergenceException e) {
      synchronized (this) {
        flaws.add(String.valueOf(e.getMessage()).replaceFirst("^At", "at"));
      }
    }
  }

  private void examine(NearMiss miss, Rungs rungs) {
    try {
      Optional<String> doubt = miss.examine(rungs, plan.parameter());
      synchronized (this) {
        doubt.ifPresent(miss.atEnd() ? this::warn : shortfalls::add);
      }
    } catch (CoarseSurveyException e) {
      synchronized (this) {
        flaws.add(String.valueOf(e.getMessage()));
      }
    }
  }

  /** Flags the points that the flow's own event may have on its other side. */
  private void doubtNeighbours(Point refined) {
    Event event = Objects.requireNonNull(refined.event());
    DegreeHistory history = event.history();
    if (history == null) {
      return;
    }
    double bar = Double.isNaN(history.uncertainty()) ? 0 : history.uncertainty();
    double low = Math.min(history.surveyed(), event.value() - bar);
    double high = Math.max(history.surveyed(), event.value() + bar);
    for (int direction : new int[] {-1, 1}) {
      for (int step = refined.id().step() + Math.min(0, direction); step >= 0; step += direction) {
        Point point = recall(new PointId(refined.id().branch(), step, 0)).orElse(null);
        Spectrum spectrum =
            point == null ? null : event.isSpanwise() ? point.spanwise() : point.spectrum();
        if (point == null || spectrum == null) {
          break;
        }
        double value = point.solution().parameter(plan.parameter());
        boolean inside = value >= low && value <= high;
        if (inside && spectrum.warning() == null) {
          Spectrum doubted = spectrum.withWarning(SurveyJournal.BESIDE_EVENT);
          record(event.isSpanwise() ? point.withSpanwise(doubted) : point.withSpectrum(doubted));
        }
        if (!inside) {
          break;
        }
        warn(
            "At "
                + GridTransfer.describe(plan.parameter(), value)
                + ": "
                + SurveyJournal.BESIDE_EVENT);
      }
    }
  }

  /** Whether so many ladders fit in the memory at once. */
  static boolean fitTogether(
      Solution solution, int count, AccuracyGoal goal, SolverSettings settings) {
    Equations equations = solution.equations();
    return Rungs.system(equations, Rungs.degree(equations) + USUAL_CLIMB)
        .filter(
            high ->
                count * AccuracyGoal.memoryNeeded(high, settings, solution.isOrbit())
                    <= goal.memory())
        .isPresent();
  }

  private void stopIfFlawed() {
    if (mayStop && !flaws.isEmpty()) {
      throw new CoarseSurveyException(flaws.get(0));
    }
  }

  private synchronized void keep(Point point) {
    record(point);
  }

  private @Nullable Point stored(int branch, int step, int event) {
    return recall(new PointId(branch, step, event)).map(SurveyJournal::undoubted).orElse(null);
  }

  private static boolean trusted(Point point) {
    Spectrum spectrum = point.spectrum();
    return spectrum != null && spectrum.warning() == null;
  }
}
