package org.floq.core.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.floq.core.internal.branch.Continuation;
import org.floq.core.internal.branch.ContinuationOptions;
import org.floq.core.internal.branch.Crossing;
import org.floq.core.internal.branch.ExaminedPoint;
import org.floq.core.internal.branch.SpanwiseCrossings;
import org.floq.core.internal.stability.SpanwiseStability;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.krylov.ConvergenceException;
import org.jspecify.annotations.Nullable;

/**
 * Goes along a branch that has been followed, gives each point whose plane stability is known its
 * spanwise modes, and records their crossings. No plane branch is born at those, so the plane study
 * neither waits for them nor sees them.
 */
final class SpanwisePass {
  /**
   * A point within this share of the range of a stable one that was scanned needs no scan of its
   * own.
   */
  private static final double BESIDE = 0.04;

  private final SpanwiseStability stability;
  private final ContinuationOptions options;
  private final SpanwiseCrossings crossings;
  private final ContinuationPlan plan;
  private final Journal journal;
  private final List<Point> beside = new ArrayList<>();
  private boolean warned;

  // The last two points whose spectra are trusted.
  private @Nullable ExaminedPoint older;
  private @Nullable ExaminedPoint last;

  SpanwisePass(
      Continuation continuation,
      SpanwiseStability stability,
      ContinuationPlan plan,
      Journal journal) {
    this.stability = stability;
    this.plan = plan;
    this.journal = journal;
    options = continuation.options();
    crossings = new SpanwiseCrossings(continuation, stability);
  }

  /**
   * Examines one branch.
   *
   * @throws ConvergenceException at the end, if a point's modes could not be computed
   */
  void run(int branch) {
    ConvergenceException failure = null;
    for (int step = 0; ; step++) {
      Point point = journal.recall(new PointId(branch, step, 0)).orElse(null);
      if (point == null || point.spectrum() == null) {
        break;
      }
      try {
        if (!glance(point)) {
          scan(point);
        }
      } catch (ConvergenceException e) {
        failure = failure == null ? e : failure;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  /**
   * Examines a point just beyond the last scan at that scan's least stable wavenumber alone. Gives
   * false unless it is stable there, and that will do.
   */
  private boolean glance(Point point) {
    if (last == null
        || !stability.range().isRange()
        || !last.spectrum().stable()
        || !liesBeside(point, last.solution())) {
      return false;
    }
    Spectrum spectrum = point.spanwise();
    if (spectrum == null) {
      tell("spanwise modes at", point.solution());
      double wavenumber = last.spectrum().wavenumber();
      spectrum =
          Solvers.explained(
              () -> stability.at(point.solution(), wavenumber),
              "The spanwise modes at " + options.describe(point.solution()));
    }
    // Any other wavenumber has a margin too, if the least stable one keeps half of its own.
    boolean enough =
        spectrum.scan().size() == 1
            && spectrum.warning() == null
            && spectrum.modes().get(0).growth() < last.spectrum().modes().get(0).growth() / 2;
    if (enough) {
      beside.add(point.withSpanwise(spectrum));
      if (point.spanwise() == null) {
        journal.record(point.withSpanwise(spectrum));
      }
    }
    return enough;
  }

  private boolean liesBeside(Point point, Solution scanned) {
    double value = options.valueAt(point.solution());
    boolean askedFor = value == plan.to() || plan.at().contains(value);
    return !askedFor
        && journal.scanned(point).isEmpty()
        && options.distance(scanned, point.solution()) < 2 * BESIDE
        && Math.abs(value - options.valueAt(scanned)) < BESIDE * options.range().width();
  }

  /**
   * A crossing is located between neighbours, so the points that were only glanced at are then
   * scanned too.
   */
  private void scan(Point point) {
    ExaminedPoint here = examined(point);
    List<Point> passed = List.copyOf(beside);
    beside.clear();
    if (last != null && here.trusted() && crossings.mayHoldCrossing(older, last, here)) {
      passed.forEach(earlier -> add(earlier, examined(earlier)));
    }
    add(point, here);
  }

  private ExaminedPoint examined(Point point) {
    return new ExaminedPoint(BranchFollower.continuationPoint(point), spectrum(point));
  }

  private void add(Point point, ExaminedPoint here) {
    String where = options.describe(point.solution());
    if (!here.trusted()) {
      if (!warned) {
        journal.warn(
            "At "
                + where
                + ", and wherever a point's spanwise modes are flagged: "
                + here.spectrum().warning());
      }
      warned = true;
      return;
    }
    if (last == null && !here.spectrum().stable()) {
      journal.warn(
          "Branch %d is unstable to spanwise modes already at %s, so their onset lies before it."
              .formatted(point.id().branch(), where));
    }
    if (last != null && crossings.mayHoldCrossing(older, last, here)) {
      List<Event> known = recall(point.id());
      (known.isEmpty() ? locate(point.id(), last, here) : known).forEach(this::comment);
    }
    older = last;
    last = here;
  }

  private Spectrum spectrum(Point point) {
    if (point.spanwise() != null && point.spanwise().scan().size() != 1) {
      return point.spanwise();
    }
    tell("spanwise modes at", point.solution());
    List<GrowthSample> nearby = last == null ? List.of() : last.spectrum().scan();
    Spectrum spectrum =
        Solvers.explained(
            () -> stability.of(point.solution(), nearby, journal.scanned(point)),
            "The spanwise modes at " + options.describe(point.solution()));
    journal.record(point.withSpanwise(spectrum));
    return spectrum;
  }

  private List<Event> locate(PointId step, ExaminedPoint start, ExaminedPoint end) {
    tell("locating a spanwise crossing before", end.solution());
    List<Crossing> found = crossings.between(older, start, end);
    List<Event> events = new ArrayList<>();
    for (Crossing crossing : found) {
      Point event =
          BranchFollower.eventPoint(
              eventId(step, events.size()), crossing, options.parameter(), found.size());
      journal.record(event);
      events.add(Objects.requireNonNull(event.event()));
    }
    return events;
  }

  /** The step's spanwise events if the journal has them all, and else none. */
  private List<Event> recall(PointId step) {
    List<Event> events = new ArrayList<>();
    for (int siblings = 1; events.size() < siblings; ) {
      Event event = journal.recall(eventId(step, events.size())).map(Point::event).orElse(null);
      if (event == null) {
        return List.of();
      }
      siblings = event.siblings();
      events.add(event);
    }
    return events;
  }

  private void comment(Event event) {
    if (event.bracket() != null) {
      journal.warn(
          "A %s could not be located exactly. It lies in the bracket %s = %s."
              .formatted(event.noun(), event.parameter(), event.bracketText()));
    }
  }

  private static PointId eventId(PointId step, int index) {
    return new PointId(step.branch(), step.step(), PointId.FIRST_SPANWISE + index);
  }

  private void tell(String what, Solution solution) {
    double fraction = (options.valueAt(solution) - plan.from()) / (plan.to() - plan.from());
    journal.progress(what + " " + options.describe(solution), Math.max(0, Math.min(1, fraction)));
  }
}
