package org.floq.core.internal.study;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.floq.core.internal.branch.BranchSwitch;
import org.floq.core.internal.branch.Continuation;
import org.floq.core.internal.branch.Crossing;
import org.floq.core.internal.branch.CrossingDetector;
import org.floq.core.internal.branch.EndDetector;
import org.floq.core.internal.branch.EndDetector.End;
import org.floq.core.internal.branch.MultipleSwitch;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.stability.SpanwiseStability;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.study.BranchFollower.EventSummary;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.krylov.ConvergenceException;
import org.jspecify.annotations.Nullable;

/** Follows a first branch, and then the branches born on it that the plan asks for. */
public final class DiagramBuilder {
  /** A branch that ends within this share of the range of an event has arrived at it. */
  private static final double SAME_POINT = 1e-4;

  /** Events within this share of the range of each other are at one point. */
  private static final double SAME_EVENT = 1e-7;

  private static final double CLEARANCE = 0.03;

  private final Continuation continuation;
  private final Stability stability;
  private final @Nullable Wavenumbers spanwise;
  private final ContinuationPlan plan;
  private final Journal journal;
  private final Deque<PendingBranch> waiting = new ArrayDeque<>();
  private final List<End> ends = new ArrayList<>();
  private final List<EventSummary> events = new ArrayList<>();
  private @Nullable ConvergenceException failure;
  private int lastNumber;
  private boolean hopfMet;

  private record PendingBranch(EventSummary event, int generation) {}

  /** With {@code spanwise}, each branch is examined for those modes too when it has ended. */
  public DiagramBuilder(
      Continuation continuation,
      Stability stability,
      @Nullable Wavenumbers spanwise,
      ContinuationPlan plan,
      Journal journal) {
    this.continuation = continuation;
    this.stability = stability;
    this.spanwise = spanwise;
    this.plan = plan;
    this.journal = journal;
  }

  /** Branch 0 is the steady one; a study that starts at an orbit starts with branch 1. */
  public void follow(int branch, Supplier<ContinuationPoint<Solution>> first, boolean costly) {
    lastNumber = branch;
    boolean every = plan.hopf() == ContinuationPlan.EVERY_HOPF || !costly || plan.generations() > 0;
    EndDetector.Kind end =
        followBranch(branch, null, first, 0, every ? Integer.MAX_VALUE : plan.hopf());
    while (!waiting.isEmpty()) {
      PendingBranch pending = waiting.remove();
      if (!pending.event().located()) {
        journal.warn(
            "No branch is started near %s, where the event has only a bracket."
                .formatted(GridTransfer.describe(plan.parameter(), pending.event().value())));
      } else if (!reached(pending.event())) {
        branchOff(pending);
      }
    }
    if (branch == 0 && end != null && !hopfMet) {
      warnOfNoOrbits();
    }
    if (failure != null) {
      throw failure;
    }
  }

  private void warnOfNoOrbits() {
    long hopf =
        events.stream()
            .filter(event -> event.id().branch() == 0 && event.kind() == EventKind.HOPF)
            .count();
    boolean branches =
        plan.generations() == 0
            && events.stream().anyMatch(met -> met.kind() == EventKind.BRANCH_POINT);
    journal.warn(
        (hopf == 0
                ? "The steady state has no Hopf point"
                : "The steady state has only " + hopf + " Hopf point(s)")
            + " in the range, so no orbits were followed."
            + (ends.get(0).value() == plan.from()
                ? " Its branch turns back and leaves the range at its start: try a wider one."
                : "")
            + (branches ? " To follow the steady states that branch off, use --switch 1." : ""));
  }

  private void branchOff(PendingBranch pending) {
    PointId origin = pending.event().id();
    Point point = journal.recall(origin).orElseThrow();
    Event event = Objects.requireNonNull(point.event());
    var at = BranchFollower.continuationPoint(point);
    if (branchOffMultiple(pending, new Crossing(event.kind(), at, event.mode()))) {
      return;
    }
    // The two sides of any other bifurcation are copies, shifted in time or mirrored.
    boolean twoSided =
        event.kind() == EventKind.BRANCH_POINT && event.mode().symmetry() != SymmetryClass.BROKEN;
    for (int side : twoSided ? List.of(1, -1) : List.of(1)) {
      EndDetector.Kind end = followSide(pending, side, () -> firstPoint(pending, point, side));
      if (end == EndDetector.Kind.CLOSED
          || (end == EndDetector.Kind.MIRRORED
              && side == 1
              && twoSided
              && isPitchfork(pending, point))) {
        return;
      }
    }
  }

  private ContinuationPoint<Solution> firstPoint(PendingBranch pending, Point origin, int side) {
    Event event = Objects.requireNonNull(origin.event());
    var at = BranchFollower.continuationPoint(origin);
    return continuation.switching(
        BranchSwitch.from(event.kind(), at, event.mode(), side, continuation.solver()),
        clearance(pending.event()));
  }

  /** Whether both sides of a branch point leave it the same way, and so are mirror images. */
  private boolean isPitchfork(PendingBranch pending, Point origin) {
    try {
      return firstPoint(pending, origin, 1).slope() * firstPoint(pending, origin, -1).slope() > 0;
    } catch (ConvergenceException e) {
      // The other side is then tried as a branch, which reports the failure.
      return false;
    }
  }

  /**
   * Follows the branches of an event at which several modes cross. Gives false if it is a simple
   * one, or if no branch is found in this way.
   */
  private boolean branchOffMultiple(PendingBranch pending, Crossing crossing) {
    List<EventSummary> twins =
        events.stream().filter(other -> coincide(pending.event(), crossing.mode(), other)).toList();
    if (twins.size() < 2) {
      return false;
    }
    List<ContinuationPoint<Solution>> starts =
        MultipleSwitch.from(new CrossingDetector(continuation, stability), crossing, twins.size());
    if (!starts.isEmpty()) {
      waiting.removeIf(other -> twins.contains(other.event()));
    }
    for (int k = 0; k < starts.size(); k++) {
      ContinuationPoint<Solution> start = starts.get(k);
      followSide(pending, k + 1, () -> start);
    }
    return !starts.isEmpty();
  }

  /** Whether two events are one multiple eigenvalue or multiplier. */
  private boolean coincide(EventSummary event, Mode mode, EventSummary other) {
    if (other.kind() != event.kind()
        || other.id().branch() != event.id().branch()
        || other.id().step() != event.id().step()
        || Math.abs(other.value() - event.value())
            > SAME_EVENT * Math.abs(plan.to() - plan.from())) {
      return false;
    }
    Mode twin = Objects.requireNonNull(journal.recall(other.id()).orElseThrow().event()).mode();
    return twin.sector().equals(mode.sector())
        && Math.abs(twin.rotation() - mode.rotation()) <= SAME_POINT * mode.rotation();
  }

  private EndDetector.@Nullable Kind followSide(
      PendingBranch pending, int side, Supplier<ContinuationPoint<Solution>> first) {
    PointId origin = pending.event().id();
    int number = journal.branchNumber(origin, side, lastNumber + 1);
    lastNumber = Math.max(lastNumber, number);
    return followBranch(number, origin, first, pending.generation(), Integer.MAX_VALUE);
  }

  /**
   * How far the first point may lie from an event. A mode that crosses nearby on the old branch is
   * likely to cross on the new one too, and much nearer; before the first point that would be
   * missed.
   */
  private double clearance(EventSummary event) {
    return events.stream()
        .filter(other -> other.id().branch() == event.id().branch())
        .mapToDouble(other -> Math.abs(other.value() - event.value()))
        .filter(distance -> distance > SAME_POINT * Math.abs(plan.to() - plan.from()))
        .map(distance -> CLEARANCE * distance)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** One branch that fails does not keep the others from being followed. */
  private EndDetector.@Nullable Kind followBranch(
      int branch,
      @Nullable PointId origin,
      Supplier<ContinuationPoint<Solution>> first,
      int generation,
      int hopfWanted) {
    var follower = new BranchFollower(branch, continuation, stability, plan, journal, hopfWanted);
    End end = null;
    try {
      end = follower.run(first, origin != null);

      ends.add(end);
      examineSpanwise(branch);
      journal.branchEnded(branch, origin, end.reason());
    } catch (ConvergenceException e) {
      failure = failure == null ? e : failure;
      examineSpanwise(branch);
      journal.branchEnded(branch, origin, "failed: " + e.getMessage());
    }
    int hopf = 0;
    events.addAll(follower.events());
    for (EventSummary event : follower.events()) {
      if (event.kind() == EventKind.HOPF) {
        if (++hopf == plan.hopf() || plan.hopf() == ContinuationPlan.EVERY_HOPF) {
          hopfMet = true;
          waiting.add(new PendingBranch(event, generation));
        }
      } else if (generation < plan.generations() && switches(event.kind())) {
        waiting.add(new PendingBranch(event, generation + 1));
      }
    }
    return end == null ? null : end.kind();
  }

  private void examineSpanwise(int branch) {
    if (spanwise == null || stability.count() == 0) {
      return;
    }
    try {
      new SpanwisePass(
              continuation, new SpanwiseStability(stability, spanwise, 1, true), plan, journal)
          .run(branch);
    } catch (ConvergenceException e) {
      failure = failure == null ? e : failure;
    }
  }

  /** Whether a plan with generations follows the branch born at such an event. */
  public static boolean switches(EventKind kind) {
    return kind == EventKind.PERIOD_DOUBLING || kind == EventKind.BRANCH_POINT;
  }

  /** Whether a branch followed earlier ended at this event, and so is the one born there. */
  private boolean reached(EventSummary event) {
    if (event.kind() == EventKind.BRANCH_POINT) {
      return events.stream().anyMatch(other -> crosses(event, other));
    }
    EndDetector.Kind kind =
        event.kind() == EventKind.HOPF ? EndDetector.Kind.HOPF : EndDetector.Kind.HALVING;
    double near = SAME_POINT * Math.abs(plan.to() - plan.from());
    return ends.stream()
        .anyMatch(end -> end.kind() == kind && Math.abs(end.value() - event.value()) < near);
  }

  /** Whether another branch has met the same branch point, so that both through it are known. */
  private boolean crosses(EventSummary event, EventSummary other) {
    if (other.kind() != event.kind()
        || other.id().branch() == event.id().branch()
        || Math.abs(other.value() - event.value())
            > SAME_EVENT * Math.abs(plan.to() - plan.from())) {
      return false;
    }
    EndDetector endDetector = new EndDetector(continuation.options());
    return endDetector.same(
        journal.recall(event.id()).orElseThrow().solution(),
        journal.recall(other.id()).orElseThrow().solution());
  }
}
