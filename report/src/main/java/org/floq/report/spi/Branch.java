package org.floq.report.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.result.PointKind;
import org.floq.runs.spi.result.PointSummary;

/**
 * A branch as it is drawn.
 *
 * @param nodes its points and events in order, after the event at which it was born
 */
record Branch(int number, List<PointSummary> nodes) {
  /** What is known of a stretch of a branch. */
  enum Stability {
    STABLE,
    UNSTABLE,
    /** Past the last examined point, which was unstable. */
    LEFT_UNSTABLE,
    UNKNOWN
  }

  static List<Branch> all(ReportSubject subject) {
    Map<Integer, Branch> branches = new TreeMap<>();
    for (PointSummary point : subject.results().summaries()) {
      branches
          .computeIfAbsent(point.id().branch(), n -> new Branch(n, new ArrayList<>()))
          .nodes
          .add(point);
    }
    List<PointSummary> events = subject.results().events();
    for (Branch branch : branches.values()) {
      PointId origin = subject.run().origin(branch.number).orElse(null);
      branch.nodes.addAll(0, events.stream().filter(event -> event.id().equals(origin)).toList());
    }
    return List.copyOf(branches.values());
  }

  boolean periodic() {
    return nodes.get(nodes.size() - 1).kind() == PointKind.ORBIT;
  }

  /** The period that this branch's orbits have at a node; NaN on a steady branch. */
  double period(PointSummary node) {
    Event event = node.event();
    if (!periodic()) {
      return Double.NaN;
    }
    if (event == null) {
      return node.period();
    }
    boolean doubled = node.id().branch() != number && event.kind() == EventKind.PERIOD_DOUBLING;
    return (doubled ? 2 : 1) * event.period();
  }

  /** From node k to the next: as at the nearest examined point with no event in between. */
  Stability stability(int k) {
    int before = k;
    int after = k + 1;
    while (before >= 0
        && nodes.get(before).event() == null
        && verdict(before) == Stability.UNKNOWN) {
      before--;
    }
    while (after < nodes.size()
        && nodes.get(after).event() == null
        && verdict(after) == Stability.UNKNOWN) {
      after++;
    }
    Stability behind = verdict(before);
    Stability ahead = verdict(after);
    if (behind != Stability.UNKNOWN && ahead != Stability.UNKNOWN) {
      return behind == ahead ? behind : Stability.UNKNOWN;
    }
    if (behind == Stability.UNSTABLE && after == nodes.size()) {
      return Stability.LEFT_UNSTABLE;
    }
    if (behind != ahead) {
      // Past the last examined point nothing is known, unless an event closes the stretch.
      boolean closed = before >= 0 && after < nodes.size();
      return !closed ? Stability.UNKNOWN : behind == Stability.UNKNOWN ? ahead : behind;
    }
    // Between two events: beyond a crossing from a stable stretch there is an unstable one.
    boolean bordersStable =
        verdict(before - 1) == Stability.STABLE || verdict(after + 1) == Stability.STABLE;
    return bordersStable ? Stability.UNSTABLE : Stability.UNKNOWN;
  }

  private Stability verdict(int k) {
    Spectrum spectrum =
        k < 0 || k >= nodes.size() || nodes.get(k).event() != null ? null : nodes.get(k).spectrum();
    if (spectrum == null || spectrum.warning() != null) {
      return Stability.UNKNOWN;
    }
    return spectrum.stable() ? Stability.STABLE : Stability.UNSTABLE;
  }
}
