package org.floq.core.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.floq.core.internal.adjoint.NormalForm;
import org.floq.core.internal.branch.BranchIterator;
import org.floq.core.internal.branch.Continuation;
import org.floq.core.internal.branch.ContinuationOptions;
import org.floq.core.internal.branch.Crossing;
import org.floq.core.internal.branch.CrossingDetector;
import org.floq.core.internal.branch.CrossingRelocation;
import org.floq.core.internal.branch.EndDetector;
import org.floq.core.internal.branch.EndDetector.End;
import org.floq.core.internal.branch.ExaminedPoint;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.BranchTangent;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.SolverSettings;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Workers;
import org.jspecify.annotations.Nullable;

/** Follows one branch to its end, recalling from the journal what it can and recording the rest. */
public final class BranchFollower {
  private final int branch;
  private final ContinuationOptions options;
  private final Stability stability;
  private final ContinuationPlan plan;
  private final Journal journal;
  private final List<EventSummary> met = new ArrayList<>();
  private final Continuation continuation;
  private final int hopfWanted;
  private boolean warned;

  /** The first steady state whose stability was not examined, if there is one. */
  private @Nullable String unexamined;

  /** An event, without its arrays; one that is not {@code located} has only a bracket. */
  record EventSummary(PointId id, EventKind kind, double value, boolean located) {}

  /**
   * Prepares to follow the branch.
   *
   * @param hopfWanted after this many Hopf points the stability of steady states is not examined
   */
  BranchFollower(
      int branch,
      Continuation continuation,
      Stability stability,
      ContinuationPlan plan,
      Journal journal,
      int hopfWanted) {
    this.branch = branch;
    this.continuation = continuation;
    options = continuation.options();
    this.stability = stability;
    this.plan = plan;
    this.journal = journal;
    this.hopfWanted = hopfWanted;
  }

  /** The events met so far, in order. */
  List<EventSummary> events() {
    return met;
  }

  /** {@code switched} says whether the branch is born at a bifurcation. */
  End run(Supplier<ContinuationPoint<Solution>> first, boolean switched) {
    PointId firstId = new PointId(branch, 0, 0);
    Point point = journal.recall(firstId).orElseGet(() -> record(firstId, first.get()));
    BranchIterator points = BranchIterator.fitted(continuation, continuationPoint(point), switched);
    CrossingDetector detector = new CrossingDetector(points.continuation(), stability);
    EventRecorder events =
        new EventRecorder(branch, switched, detector, hopfWanted, journal, this::tell, met);
    End end;
    try {
      end = walk(point, points, events);
    } catch (ConvergenceException e) {
      events.finish();
      throw e;
    }
    events.finish();
    if (unexamined == null) {
      return end;
    }
    String stopped =
        "; the search for changes of stability stopped before %s, after Hopf point %d (--hopf all goes on)"
            .formatted(unexamined, hopfWanted);
    return new End(end.kind(), end.value(), end.reason() + stopped);
  }

  private End walk(Point first, BranchIterator points, EventRecorder events) {
    Point point = first;
    for (int step = 0; ; step++) {
      Point present = point;
      ContinuationPoint<Solution> here = points.current();
      boolean closes =
          points.end().filter(end -> end.kind() == EndDetector.Kind.CLOSED).isPresent();
      Runnable examination =
          () ->
              events.add(
                  present.id().step(), here, examine(present, here, events.satisfied()), closes);
      if (points.end().isPresent()) {
        examination.run();
        return events.closure().orElse(points.end().get());
      }
      if (step + 1 >= plan.maxPoints()) {
        examination.run();
        String reason =
            "reached the limit of "
                + plan.maxPoints()
                + " points at "
                + options.describe(point.solution());
        return new End(EndDetector.Kind.RANGE, options.valueAt(point.solution()), reason);
      }
      PointId id = new PointId(branch, step + 1, 0);
      Optional<Point> known = journal.recall(id);
      if (known.isPresent()) {
        examination.run();
        if (events.closure().isPresent()) {
          return events.closure().get();
        }
        point = known.get();
        points.moveTo(continuationPoint(point));
        continue;
      }
      Supplier<Point> next = advanceBeside(examination, points, id);
      if (events.closure().isPresent()) {
        return events.closure().get();
      }
      try {
        point = next.get();
      } catch (ConvergenceException e) {
        return points.endAfterFailure().orElseThrow(() -> e);
      }
      journal.record(point);
    }
  }

  /**
   * Computes the next point beside a task, which alone uses the journal and stays on this thread.
   */
  private Supplier<Point> advanceBeside(Runnable task, BranchIterator points, PointId id) {
    Solution last = points.current().solution();
    AtomicReference<Supplier<Point>> outcome = new AtomicReference<>();
    Workers.forEach(
        2,
        index -> {
          if (index == 0) {
            task.run();
            tell((last.isOrbit() ? "orbit" : "steady state") + " after", last);
            return;
          }
          try {
            Point next = located(id, points.next(), null);
            outcome.set(() -> next);
          } catch (ConvergenceException e) {
            outcome.set(
                () -> {
                  throw e;
                });
          }
        });
    return Objects.requireNonNull(outcome.get());
  }

  public static ContinuationPoint<Solution> continuationPoint(Point point) {
    BranchTangent heading = Objects.requireNonNull(point.heading());
    return new ContinuationPoint<>(point.solution(), heading.tangent(), heading.step());
  }

  /** An event found again in {@code target}, the same problem on another grid. */
  public static Point relocated(Point known, Equations target, SolverSettings settings) {
    Event event = Objects.requireNonNull(known.event());
    Crossing old = new Crossing(event.kind(), continuationPoint(known), event.mode());
    Equations there = target.withAll(known.solution().equations().parameters());
    AdaptiveSolver solver = Solvers.of(there, settings).solver();
    String what =
        "The " + event.noun() + " near " + GridTransfer.describe(event.parameter(), event.value());
    Crossing found =
        Solvers.explained(() -> CrossingRelocation.of(old, event.parameter(), there, solver), what);
    return NormalForm.classified(
        eventPoint(known.id(), found, event.parameter(), event.siblings()));
  }

  /** The point that stands for a crossing. */
  public static Point eventPoint(PointId id, Crossing crossing, String parameter, int siblings) {
    Solution solution = crossing.point().solution();
    double period =
        crossing.kind() == EventKind.HOPF && crossing.mode().rotation() > 0
            ? 2 * Math.PI / crossing.mode().rotation()
            : solution.period();
    Event event =
        new Event(
            crossing.kind(),
            parameter,
            solution.parameter(parameter),
            period,
            crossing.mode(),
            siblings,
            crossing.slope(),
            null,
            crossing.bracket(),
            null,
            null);
    return located(id, crossing.point(), event);
  }

  private static Point located(PointId id, ContinuationPoint<Solution> at, @Nullable Event event) {
    Point bare = Solvers.point(id, at.solution());
    BranchTangent heading = new BranchTangent(at.tangent(), at.step());
    return new Point(id, at.solution(), bare.truncation(), bare.measures(), null, heading, event);
  }

  private Point record(PointId id, ContinuationPoint<Solution> at) {
    Point point = located(id, at, null);
    journal.record(point);
    return point;
  }

  /** The point with its stability, unless that is not wanted. */
  private @Nullable ExaminedPoint examine(
      Point point, ContinuationPoint<Solution> here, boolean enoughHopf) {
    Solution solution = point.solution();
    if (solution.isOrbit() ? stability.count() == 0 : enoughHopf) {
      if (!solution.isOrbit() && unexamined == null) {
        unexamined = options.describe(solution);
      }
      return null;
    }
    Spectrum spectrum = point.spectrum();
    if (spectrum == null) {
      tell(solution.isOrbit() ? "multipliers at" : "eigenvalues at", solution);
      spectrum =
          Solvers.spectrum(stability, solution, "The stability at " + options.describe(solution));
      journal.record(point.withSpectrum(spectrum));
    }
    if (spectrum.warning() != null && !warned) {
      warned = true;
      journal.warn(
          "At "
              + options.describe(solution)
              + ", and wherever a point is flagged: "
              + spectrum.warning());
    }
    if (branch == 0
        && point.id().step() == 0
        && !spectrum.stable()
        && !SolverStrategy.of(solution).findsAllModes()) {
      journal.warn(
          "The steady state is unstable already at "
              + options.describe(solution)
              + ": bifurcations before the start of the range are not counted.");
    }
    return new ExaminedPoint(here, spectrum);
  }

  private void tell(String what, Solution solution) {
    double fraction = (options.valueAt(solution) - plan.from()) / (plan.to() - plan.from());
    journal.progress(what + " " + options.describe(solution), Math.max(0, Math.min(1, fraction)));
  }
}
