package org.floq.report.internal;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.StabilityVerdict;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.store.PointSummary;

/**
 * A branch of solutions as the diagrams draw it.
 *
 * @param nodes its points and events in order, after the event at which it was born
 */
record PlottedBranch(int number, List<PointSummary> nodes) {
  private static final Color FIRST_STEADY = new Color(0x3d3d3d);

  /** What is known of the stability of a segment of a branch. */
  enum SegmentStability {
    STABLE,
    UNSTABLE,
    /** Past the last examined point, which was unstable. */
    LAST_SEEN_UNSTABLE,
    UNKNOWN
  }

  static List<PlottedBranch> all(ReportSubject subject) {
    Map<Integer, PlottedBranch> branches = new TreeMap<>();
    for (PointSummary point : subject.results().summaries()) {
      branches
          .computeIfAbsent(point.id().branch(), n -> new PlottedBranch(n, new ArrayList<>()))
          .nodes
          .add(point);
    }
    List<PointSummary> events = subject.results().events();
    for (PlottedBranch branch : branches.values()) {
      PointId origin = subject.run().origin(branch.number).orElse(null);
      branch.nodes.addAll(0, events.stream().filter(event -> event.id().equals(origin)).toList());
    }
    return List.copyOf(branches.values());
  }

  /** This branch's colour in every figure. The first steady branch is dark grey. */
  Color colour(List<PlottedBranch> all) {
    boolean firstIsSteady = !all.get(0).periodic();
    int place = (int) all.stream().filter(other -> other.number < number).count();
    return firstIsSteady && place == 0
        ? FIRST_STEADY
        : Palette.line(firstIsSteady ? place - 1 : place);
  }

  PointSummary last() {
    return nodes.get(nodes.size() - 1);
  }

  boolean periodic() {
    return last().isOrbit();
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

  /**
   * The stability between nodes k and k + 1, which is that of the nearest points with a spectrum,
   * unless an event lies in between.
   */
  SegmentStability stability(int k) {
    int before = k;
    int after = k + 1;
    while (before >= 0
        && nodes.get(before).event() == null
        && stabilityAt(before) == SegmentStability.UNKNOWN) {
      before--;
    }
    while (after < nodes.size()
        && nodes.get(after).event() == null
        && stabilityAt(after) == SegmentStability.UNKNOWN) {
      after++;
    }
    SegmentStability behind = stabilityAt(before);
    SegmentStability ahead = stabilityAt(after);
    if (behind != SegmentStability.UNKNOWN && ahead != SegmentStability.UNKNOWN) {
      return behind == ahead ? behind : SegmentStability.UNKNOWN;
    }
    if (behind == SegmentStability.UNSTABLE && after == nodes.size()) {
      return SegmentStability.LAST_SEEN_UNSTABLE;
    }
    if (behind != ahead) {
      // Past the last examined point nothing is known, unless an event ends the segment.
      boolean closed = before >= 0 && after < nodes.size();
      return !closed
          ? SegmentStability.UNKNOWN
          : behind == SegmentStability.UNKNOWN ? ahead : behind;
    }
    // The segment lies between two events. If it is stable beyond either, it is unstable here.
    boolean bordersStable =
        stabilityAt(before - 1) == SegmentStability.STABLE
            || stabilityAt(after + 1) == SegmentStability.STABLE;
    return bordersStable ? SegmentStability.UNSTABLE : SegmentStability.UNKNOWN;
  }

  /** A point with spanwise and plane modes is stable only if it is so to both. */
  private SegmentStability stabilityAt(int k) {
    if (k < 0 || k >= nodes.size() || nodes.get(k).event() != null) {
      return SegmentStability.UNKNOWN;
    }
    PointSummary node = nodes.get(k);
    List<StabilityVerdict> verdicts =
        List.of(node.verdict(), node.inPlane().orElse(node).verdict());
    if (verdicts.contains(StabilityVerdict.UNSTABLE)) {
      return SegmentStability.UNSTABLE;
    }
    return verdicts.contains(StabilityVerdict.UNDECIDED)
        ? SegmentStability.UNKNOWN
        : SegmentStability.STABLE;
  }
}
