package org.floq.core.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.floq.core.Bifurcation;
import org.floq.core.internal.branch.Continuation;
import org.floq.core.internal.branch.Course;
import org.floq.core.internal.branch.Crossing;
import org.floq.core.internal.branch.Ending;
import org.floq.core.internal.branch.Ending.End;
import org.floq.core.internal.branch.Scanner;
import org.floq.core.internal.branch.Station;
import org.floq.core.internal.branch.Waypoint;
import org.floq.core.internal.floquet.Stability;
import org.floq.core.internal.stability.Spectrum;
import org.floq.core.internal.time.Solution;
import org.floq.krylov.ConvergenceException;
import org.jspecify.annotations.Nullable;

/** Walks one branch to its end, recalling from the journal what it can and recording the rest. */
final class BranchWalk {
  private final int branch;
  private final Course course;
  private final Stability stability;
  private final Plan plan;
  private final Journal journal;
  private final List<Junction> junctions = new ArrayList<>();
  private Continuation continuation;
  private @Nullable ConvergenceException failure;
  private int hopfWanted;
  private boolean warned;

  /** An event, without its arrays. */
  record Junction(PointId id, Bifurcation kind, double value) {}

  /**
   * Prepares the walk.
   *
   * @param hopfWanted after this many Hopf points the stability of steady states is not examined
   */
  BranchWalk(
      int branch,
      Continuation continuation,
      Stability stability,
      Plan plan,
      Journal journal,
      int hopfWanted) {
    this.branch = branch;
    this.continuation = continuation;
    course = continuation.course();
    this.stability = stability;
    this.plan = plan;
    this.journal = journal;
    this.hopfWanted = hopfWanted;
  }

  /** The events met so far, in order. */
  List<Junction> junctions() {
    return junctions;
  }

  /** Why a change of stability could not be located, if so. The branch went on past it. */
  @Nullable ConvergenceException failure() {
    return failure;
  }

  /** {@code departs} says whether the branch is born at a bifurcation. */
  End run(Supplier<Waypoint> first, boolean departs) {
    Ending ending = new Ending(course);
    Solution before = null;
    Waypoint last = null;
    Station older = null;
    Station station = null;
    for (int step = 0; ; step++) {
      PointId id = new PointId(branch, step, 0);
      Point point = journal.recall(id).orElse(null);
      if (point == null) {
        try {
          point = record(id, last == null ? first.get() : advance(before, last));
        } catch (ConvergenceException e) {
          return Optional.ofNullable(last).flatMap(ending::stuckAt).orElseThrow(() -> e);
        }
      }
      Waypoint here = waypoint(point);
      if (step == 0) {
        continuation = continuation.fittedTo(here, departs);
        ending = new Ending(continuation.course());
      }
      Station next = examine(point, here);
      if (station != null && next != null) {
        station = step == 1 && !departs ? station.crossedFrom(next) : station;
        next = next.crossedFrom(station);
        scan(step, older, station, next);
      }
      // A station that is not to be trusted raises no event; the steps around it are taken as one.
      if (next == null || next.spectrum().warning() == null) {
        older = station;
        station = next;
      }
      before = last == null ? null : last.solution();
      last = here;
      Optional<End> end = ending.at(here);
      if (end.isPresent()) {
        return end.get();
      }
      if (step + 1 >= plan.maxPoints()) {
        String reason =
            "reached the limit of "
                + plan.maxPoints()
                + " points at "
                + course.describe(here.solution());
        return new End(Ending.Kind.RANGE, course.valueAt(here.solution()), reason);
      }
    }
  }

  static Waypoint waypoint(Point point) {
    Heading heading = Objects.requireNonNull(point.heading());
    return new Waypoint(point.solution(), heading.tangent(), heading.step());
  }

  /** The point that stands for a crossing. */
  static Point eventPoint(PointId id, Crossing crossing, String parameter, int siblings) {
    Solution solution = crossing.point().solution();
    double period =
        crossing.kind() == Bifurcation.HOPF
            ? 2 * Math.PI / crossing.mode().rotation()
            : solution.period();
    Event event =
        new Event(
            crossing.kind(),
            parameter,
            solution.parameter(parameter),
            period,
            crossing.mode(),
            siblings);
    return located(id, crossing.point(), event);
  }

  private static Point located(PointId id, Waypoint at, @Nullable Event event) {
    Point bare = Methods.point(id, at.solution());
    Heading heading = new Heading(at.tangent(), at.step());
    return new Point(id, at.solution(), bare.truncation(), bare.measures(), null, heading, event);
  }

  private Waypoint advance(@Nullable Solution before, Waypoint last) {
    tell((last.solution().isOrbit() ? "orbit" : "steady state") + " after", last.solution());
    return continuation.next(before, last);
  }

  private Point record(PointId id, Waypoint at) {
    Point point = located(id, at, null);
    journal.record(point);
    return point;
  }

  /** The point with its stability, unless that is not wanted. */
  private @Nullable Station examine(Point point, Waypoint here) {
    Solution solution = point.solution();
    if (solution.isOrbit() ? stability.count() == 0 : hopfWanted <= 0) {
      return null;
    }
    Spectrum spectrum = point.spectrum();
    if (spectrum == null) {
      tell(solution.isOrbit() ? "multipliers at" : "eigenvalues at", solution);
      spectrum =
          Study.located(
              () -> Methods.spectrum(stability, solution),
              "The stability at " + course.describe(solution));
      journal.record(point.withSpectrum(spectrum));
    }
    if (spectrum.warning() != null && !warned) {
      warned = true;
      journal.warn(
          "At "
              + course.describe(solution)
              + ", and wherever a point is flagged: "
              + spectrum.warning());
    }
    if (branch == 0
        && point.id().step() == 0
        && !spectrum.stable()
        && !solution.equations().small()) {
      journal.warn(
          "The steady state is unstable already at "
              + course.describe(solution)
              + ": bifurcations before the start of the range are not counted.");
    }
    return new Station(here, spectrum);
  }

  private void scan(int step, @Nullable Station before, Station start, Station end) {
    Scanner scanner = new Scanner(continuation, stability);
    if (!scanner.eventful(before, start, end)) {
      return;
    }
    List<Point> events = recallEvents(step);
    if (events.isEmpty()) {
      tell("locating a change of stability before", end.solution());
      List<Crossing> crossings = List.of();
      try {
        crossings = scanner.between(start, end, hopfWanted);
      } catch (ConvergenceException e) {
        failure = failure == null ? e : failure;
      }
      for (Crossing crossing : crossings) {
        PointId id = new PointId(branch, step, events.size() + 1);
        Point event = journal.recall(id).orElse(null);
        if (event == null) {
          event = eventPoint(id, crossing, course.parameter(), crossings.size());
          journal.record(event);
        }
        events.add(event);
      }
    }
    for (Point point : events) {
      Event event = Objects.requireNonNull(point.event());
      junctions.add(new Junction(point.id(), event.kind(), event.value()));
      hopfWanted -= event.kind() == Bifurcation.HOPF ? 1 : 0;
    }
  }

  /** The step's events if the journal has them all, and else none. */
  private List<Point> recallEvents(int step) {
    List<Point> events = new ArrayList<>();
    for (int siblings = 1; events.size() < siblings; ) {
      Point point = journal.recall(new PointId(branch, step, events.size() + 1)).orElse(null);
      if (point == null || point.event() == null) {
        return new ArrayList<>();
      }
      siblings = point.event().siblings();
      events.add(point);
    }
    return events;
  }

  private void tell(String what, Solution solution) {
    double fraction = (course.valueAt(solution) - plan.from()) / (plan.to() - plan.from());
    journal.progress(what + " " + course.describe(solution), Math.max(0, Math.min(1, fraction)));
  }
}
