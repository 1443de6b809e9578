package org.floq.core.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.floq.core.internal.adjoint.NormalForm;
import org.floq.core.internal.branch.ContinuationOptions;
import org.floq.core.internal.branch.Crossing;
import org.floq.core.internal.branch.CrossingDetector;
import org.floq.core.internal.branch.EndDetector.End;
import org.floq.core.internal.branch.ExaminedPoint;
import org.floq.core.internal.branch.TurnLocator;
import org.floq.core.internal.branch.UnlocatedCrossings;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.study.BranchFollower.EventSummary;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.Bracket;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.jspecify.annotations.Nullable;

/**
 * Takes the points of one branch in turn, and records the events between them. A point whose
 * spectrum is missing or not to be trusted shows no change of stability, so the steps around it are
 * taken as one. Its tangent still shows a turn.
 */
final class EventRecorder {
  /** A turn among at most this many such points is left to the spectra on either side of them. */
  private static final int SHORT_GAP = 2;

  private final int branch;
  private final boolean switched;
  private final ContinuationOptions options;
  private final CrossingDetector detector;
  private final TurnLocator turns;
  private final Journal journal;
  private final BiConsumer<String, Solution> progress;
  private final List<EventSummary> met;
  private final LoopDetector loops;
  private @Nullable End closure;
  private boolean closing;
  private int hopfWanted;
  private @Nullable ContinuationPoint<Solution> previous;

  // The last two points whose spectra are trusted.
  private @Nullable ExaminedPoint older;
  private @Nullable ExaminedPoint examined;

  // What has passed since then: how many points, their range, their folds, and a turn that waits.
  private int gap;
  private @Nullable Bracket passed;
  private final List<Crossing> folds = new ArrayList<>();
  private @Nullable RecordedStep waiting;

  private record RecordedStep(
      int number, ContinuationPoint<Solution> start, ContinuationPoint<Solution> end) {}

  /**
   * Prepares for a branch's first point.
   *
   * @param switched whether the branch is born at a bifurcation
   * @param met receives the events, in order
   */
  EventRecorder(
      int branch,
      boolean switched,
      CrossingDetector detector,
      int hopfWanted,
      Journal journal,
      BiConsumer<String, Solution> progress,
      List<EventSummary> met) {
    this.branch = branch;
    this.switched = switched;
    this.detector = detector;
    this.hopfWanted = hopfWanted;
    this.journal = journal;
    this.progress = progress;
    this.met = met;
    options = detector.continuation().options();
    turns = new TurnLocator(detector.continuation());
    loops = new LoopDetector(detector, switched, met, journal);
  }

  /** Whether as many Hopf points have been met as were wanted. */
  boolean satisfied() {
    return hopfWanted <= 0;
  }

  /** The end of a branch whose events have shown that it would only repeat itself from here. */
  Optional<End> closure() {
    return Optional.ofNullable(closure);
  }

  /**
   * Takes the next point.
   *
   * @param next the same with its spectrum, if it has one
   * @param closes whether the step to it has passed the branch's first point
   */
  void add(
      int number, ContinuationPoint<Solution> here, @Nullable ExaminedPoint next, boolean closes) {
    closing = closes;
    RecordedStep step = previous == null ? null : new RecordedStep(number, previous, here);
    previous = here;
    if (step != null) {
      Bracket range = options.bracket(step.start(), here);
      passed = passed == null ? range : passed.including(range.low()).including(range.high());
    }
    if (next == null || !next.trusted()) {
      pass(step, next != null);
      return;
    }
    ExaminedPoint end = next;
    if (examined != null && step != null) {
      ExaminedPoint start = number == 1 && !switched ? examined.crossedFrom(next) : examined;
      end = next.crossedFrom(start);
      scan(step, start, end);
      older = start;
    } else if (step != null) {
      recordTurns(step);
    }
    examined = end;
    gap = 0;
    passed = null;
    folds.clear();
  }

  /** Records a turn that is still waiting for a spectrum beyond it. */
  void finish() {
    RecordedStep step = waiting;
    waiting = null;
    if (step != null) {
      recordTurns(step);
    }
  }

  private void pass(@Nullable RecordedStep step, boolean flagged) {
    gap++;
    boolean turning = step != null && turns.mayTurn(step.start(), step.end());
    if (turning || gap > SHORT_GAP) {
      finish();
    }
    if (step == null || !turning) {
      return;
    }
    if (flagged
        && examined != null
        && gap <= SHORT_GAP
        && folds.isEmpty()
        && recall(step.number()).isEmpty()) {
      waiting = step;
    } else {
      recordTurns(step);
    }
  }

  private void scan(RecordedStep step, ExaminedPoint start, ExaminedPoint end) {
    if (turns.mayTurn(step.start(), step.end())) {
      finish();
    }
    waiting = null;
    if (!folds.isEmpty()) {
      record(step, start, end, () -> afterFolds(step, start, end));
    } else if (detector.mayHoldCrossing(older, start, end)) {
      record(step, start, end, () -> detector.between(older, start, end, hopfWanted));
    }
  }

  /** The last step of a gap with folds, and the changes of stability that those do not explain. */
  private List<Crossing> afterFolds(RecordedStep step, ExaminedPoint start, ExaminedPoint end) {
    List<Crossing> last = new ArrayList<>();
    if (turns.mayTurn(step.start(), step.end())) {
      last.addAll(turns.between(step.start(), step.end()));
    }
    List<Crossing> all = Stream.concat(folds.stream(), last.stream()).toList();
    last.addAll(UnlocatedCrossings.between(start, end, all, Objects.requireNonNull(passed)));
    return last;
  }

  private void recordTurns(RecordedStep step) {
    if (turns.mayTurn(step.start(), step.end())) {
      List<Point> events = recall(step.number());
      List<Crossing> found =
          events.isEmpty()
              ? search(step, () -> turns.between(step.start(), step.end()))
              : crossings(events);
      for (int k = 0; k < found.size() && !repeats(step, found.get(k)); k++) {
        folds.add(found.get(k));
        keep(step, found, k, !events.isEmpty());
      }
    }
  }

  /** Folds that an earlier run found without spectra need not be all of a step's events. */
  private void record(
      RecordedStep step,
      ExaminedPoint start,
      ExaminedPoint end,
      Supplier<List<Crossing>> searcher) {
    List<Point> events = recall(step.number());
    boolean known = events.stream().anyMatch(event -> !fromTangent(event));
    List<Crossing> found = known ? crossings(events) : search(step, searcher);
    for (int k = 0; k < found.size() && !repeats(step, found.get(k)); k++) {
      keep(step, found, k, known);
      closure = loops.mirroredAt(found.get(k), start, end).orElse(null);
      if (closure != null) {
        return;
      }
    }
  }

  private boolean repeats(RecordedStep step, Crossing crossing) {
    closure =
        closure != null ? closure : loops.repeatedAt(crossing, step.number(), closing).orElse(null);
    return closure != null;
  }

  private List<Crossing> search(RecordedStep step, Supplier<List<Crossing>> searcher) {
    progress.accept("locating a change of stability before", step.end().solution());
    return searcher.get();
  }

  /** Records one of a step's crossings, unless the journal has it as it should be. */
  private void keep(RecordedStep step, List<Crossing> found, int index, boolean recalled) {
    PointId id = new PointId(branch, step.number(), index + 1);
    Point event =
        journal
            .recall(id)
            .filter(stored -> recalled || !fromTangent(stored) || stands(stored, found))
            .orElse(null);
    if (event == null) {
      event =
          NormalForm.classified(
              BranchFollower.eventPoint(id, found.get(index), options.parameter(), found.size()));
      journal.record(event);
    }
    note(event);
  }

  /** Whether a fold that was found from tangents alone has been found in the same way again. */
  private static boolean stands(Point stored, List<Crossing> found) {
    return Objects.requireNonNull(stored.event()).siblings() == found.size()
        && TurnLocator.isTangent(found.get(stored.id().event() - 1).mode());
  }

  private static List<Crossing> crossings(List<Point> events) {
    List<Crossing> crossings = new ArrayList<>();
    for (Point point : events) {
      Event event = Objects.requireNonNull(point.event());
      crossings.add(
          new Crossing(
              event.kind(),
              BranchFollower.continuationPoint(point),
              event.mode(),
              event.slope(),
              event.bracket()));
    }
    return crossings;
  }

  private void note(Point point) {
    Event event = Objects.requireNonNull(point.event());
    met.add(new EventSummary(point.id(), event.kind(), event.value(), event.bracket() == null));
    hopfWanted -= event.kind() == EventKind.HOPF ? 1 : 0;
    if (event.bracket() != null) {
      journal.warn(
          "A %s of branch %d could not be located exactly. It lies in the bracket %s = %s."
              .formatted(event.noun(), branch, event.parameter(), event.bracketText()));
    }
  }

  private static boolean fromTangent(Point point) {
    Event event = point.event();
    return event != null && event.history() == null && TurnLocator.isTangent(event.mode());
  }

  /** The step's events if the journal has them all, and else none. */
  private List<Point> recall(int step) {
    List<Point> events = new ArrayList<>();
    for (int siblings = 1; events.size() < siblings; ) {
      Point point = journal.recall(new PointId(branch, step, events.size() + 1)).orElse(null);
      if (point == null || point.event() == null) {
        return List.of();
      }
      siblings = point.event().siblings();
      events.add(point);
    }
    return events;
  }
}
