package org.floq.cli.internal.refine;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.store.BranchEnd;
import org.floq.runs.spi.store.ConvergedEvent;
import org.floq.runs.spi.store.EventComparison;
import org.floq.runs.spi.store.EventComparison.Entry;
import org.floq.runs.spi.store.EventComparison.Finding;
import org.floq.runs.spi.store.Json;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.ResultJson;
import org.floq.runs.spi.store.Results;
import org.floq.runs.spi.store.RunStatus;

/**
 * Pairs the events of a run with those of an accurate study of the same request. The first branches
 * of the two correspond, and so do branches that are born at paired events. On corresponding
 * branches, two events can be the same if their kind, symmetry and direction of crossing agree and
 * their frequencies, wavenumbers and values are near. The nearest are paired first, since the
 * crossings of different modes may change their order from one mesh to another.
 */
public final class EventMatching {
  /** The largest relative difference between the values of one event on two meshes. */
  private static final double FURTHEST_VALUE = 0.3;

  /** The same for a Hopf point's frequency, and for a multiplier's angle as a share of a turn. */
  private static final double FURTHEST_FREQUENCY = 0.08;

  private final Results run;
  private final Results study;

  /** The study's branch for each of the run's, and the study's event for each of the run's. */
  private final Map<Integer, Integer> branches = new HashMap<>();

  private final Map<PointId, PointId> partners = new HashMap<>();

  private record PossiblePair(PointId own, PointId converged, double distance) {}

  private EventMatching(Results run, Results study) {
    this.run = run;
    this.study = study;
  }

  /** The events of both, in the order of the study's branches, and then the run's other events. */
  public static EventComparison compare(
      Results run, Results study, ContinuationPlan plan, double accuracy) {
    EventMatching matching = new EventMatching(run, study);
    if (!run.summaries().isEmpty() && !study.summaries().isEmpty()) {
      matching.pairBranches(firstBranch(run), firstBranch(study));
    }
    return new EventComparison(
        accuracy, plan.from(), plan.to(), study.status() == RunStatus.FINISHED, matching.entries());
  }

  private List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    List<PointSummary> events = study.events();
    List<Json> keys = ResultJson.events(study);
    Map<PointId, PointId> owners = new HashMap<>();
    partners.forEach((own, converged) -> owners.put(converged, own));
    for (int k = 0; k < events.size(); k++) {
      PointId own = owners.get(events.get(k).id());
      JsonObject json =
          keys.get(k).put("file", EventComparison.FOLDER + "/" + events.get(k).file()).object();
      entries.add(
          new Entry(
              own == null ? Finding.MISSED : Finding.CONFIRMED, own, new ConvergedEvent(json)));
    }
    for (PointSummary event : run.events()) {
      if (!partners.containsKey(event.id())) {
        entries.add(
            new Entry(covered(event) ? Finding.SPURIOUS : Finding.UNEXAMINED, event.id(), null));
      }
    }
    return entries;
  }

  private void pairBranches(int own, int converged) {
    branches.put(own, converged);
    List<PossiblePair> candidates = new ArrayList<>();
    for (PointSummary first : on(own, run.events())) {
      for (PointSummary second : on(converged, study.events())) {
        distance(first, second)
            .ifPresent(
                distance -> candidates.add(new PossiblePair(first.id(), second.id(), distance)));
      }
    }
    candidates.sort(Comparator.comparingDouble(PossiblePair::distance));
    for (PossiblePair pair : candidates) {
      if (!partners.containsKey(pair.own()) && !partners.containsValue(pair.converged())) {
        partners.put(pair.own(), pair.converged());
        List<Integer> ours = bornAt(pair.own(), run);
        List<Integer> theirs = bornAt(pair.converged(), study);
        // The sign of a mode is arbitrary, and so is the order of the two sides of a branch point.
        if (ours.size() == 2
            && theirs.size() == 2
            && heading(ours.get(0), run, pair.own())
                != heading(theirs.get(0), study, pair.converged())) {
          theirs = List.of(theirs.get(1), theirs.get(0));
        }
        for (int side = 0; side < Math.min(ours.size(), theirs.size()); side++) {
          pairBranches(ours.get(side), theirs.get(side));
        }
      }
    }
  }

  /** How unlike two events are, from 0 to 2; empty if they cannot be the same. */
  private OptionalDouble distance(PointSummary own, PointSummary converged) {
    Event first = own.requireEvent();
    Event second = converged.requireEvent();
    double value = relativeDifference(first.value(), second.value()) / FURTHEST_VALUE;
    double frequency =
        own.isOrbit()
            ? Math.abs(turn(own) - turn(converged))
            : relativeDifference(first.mode().rotation(), second.mode().rotation());
    boolean alike =
        first.kind() == second.kind()
            && first.mode().symmetry() == second.mode().symmetry()
            && relativeDifference(own.wavenumber(), converged.wavenumber()) <= FURTHEST_VALUE
            && direction(own, run) * direction(converged, study) >= 0
            && value <= 1
            && frequency <= FURTHEST_FREQUENCY;
    return alike
        ? OptionalDouble.of(value + frequency / FURTHEST_FREQUENCY)
        : OptionalDouble.empty();
  }

  /** Whether the finished study has been on both sides of one of the run's events. */
  private boolean covered(PointSummary own) {
    Integer branch = branches.get(own.id().branch());
    if (branch == null || study.status() != RunStatus.FINISHED) {
      return false;
    }
    Event event = own.requireEvent();
    DoubleSummaryStatistics span =
        on(branch, study.summaries()).stream()
            .mapToDouble(point -> point.parameter(event.parameter()))
            .summaryStatistics();
    return span.getMin() <= event.value() && event.value() <= span.getMax();
  }

  /**
   * 1 if the critical mode starts to grow along the branch, -1 if it stops, and 0 if the points on
   * either side do not tell.
   */
  private static int direction(PointSummary event, Results results) {
    int step = event.id().step();
    List<PointSummary> beside =
        on(event.id().branch(), results.points()).stream()
            .filter(point -> point.id().step() == step - 1 || point.id().step() == step)
            .map(point -> event.isSpanwise() ? point : point.inPlane().orElse(point))
            .filter(point -> point.spectrum() != null && point.isSpanwise() == event.isSpanwise())
            .toList();
    return beside.size() < 2 || event.requireEvent().siblings() > 1
        ? 0
        : Integer.signum(beside.get(1).unstable() - beside.get(0).unstable());
  }

  /** Whether a branch leaves the event at which it was born towards larger values. */
  private static boolean heading(int branch, Results results, PointId origin) {
    Event event =
        results.events().stream()
            .filter(point -> point.id().equals(origin))
            .findFirst()
            .orElseThrow()
            .requireEvent();
    return on(branch, results.points()).stream()
        .limit(1)
        .anyMatch(point -> point.parameter(event.parameter()) > event.value());
  }

  /** The angle of an orbit's critical multiplier, as a share of a turn. */
  private static double turn(PointSummary event) {
    return event.requireEvent().mode().rotation() * event.period() / (2 * Math.PI);
  }

  private static double relativeDifference(double first, double second) {
    return first == second
        ? 0
        : Math.abs(first - second) / Math.max(Math.abs(first), Math.abs(second));
  }

  private static int firstBranch(Results results) {
    return results.summaries().get(0).id().branch();
  }

  private static List<Integer> bornAt(PointId event, Results results) {
    return results.branches().stream()
        .filter(end -> event.equals(end.origin()))
        .map(BranchEnd::branch)
        .toList();
  }

  private static List<PointSummary> on(int branch, List<PointSummary> points) {
    return points.stream().filter(point -> point.id().branch() == branch).toList();
  }
}
