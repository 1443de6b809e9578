package org.floq.core.internal.study;

import java.util.List;
import java.util.Optional;
import org.floq.core.internal.branch.ContinuationOptions;
import org.floq.core.internal.branch.Crossing;
import org.floq.core.internal.branch.CrossingDetector;
import org.floq.core.internal.branch.EndDetector;
import org.floq.core.internal.branch.EndDetector.End;
import org.floq.core.internal.branch.ExaminedPoint;
import org.floq.core.internal.branch.Pitchfork;
import org.floq.core.internal.study.BranchFollower.EventSummary;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.Journal;

/**
 * Sees from its events that a branch is about to repeat itself, or its mirror image.
 *
 * @param switched whether the branch is born at a bifurcation
 * @param met the branch's events so far
 */
record LoopDetector(
    CrossingDetector detector, boolean switched, List<EventSummary> met, Journal journal) {
  /** No loop has fewer steps. Events that are nearer to each other are a close pair. */
  private static final int SHORTEST_LOOP = 6;

  /** One event, located twice, differs by less than this share of the range. */
  private static final double SAME_VALUE = 1e-7;

  /**
   * The end at an event that the branch has met before. A branch may cross itself, so a branch
   * point counts only in a step that is {@code closing}, past the first point.
   */
  Optional<End> repeatedAt(Crossing crossing, int step, boolean closing) {
    ContinuationOptions options = detector.continuation().options();
    Solution here = crossing.point().solution();
    double value = options.valueAt(here);
    boolean again =
        (closing || crossing.kind() != EventKind.BRANCH_POINT)
            && met.stream()
                .filter(
                    old -> old.kind() == crossing.kind() && step - old.id().step() >= SHORTEST_LOOP)
                .filter(
                    old -> Math.abs(old.value() - value) <= SAME_VALUE * options.range().width())
                .flatMap(old -> journal.recall(old.id()).stream())
                .filter(
                    old -> old.solution().equations().dimension() == here.equations().dimension())
                .anyMatch(old -> new EndDetector(options).same(old.solution(), here));
    return again
        ? Optional.of(
            new End(
                EndDetector.Kind.CLOSED, value, "closed on itself near " + options.describe(here)))
        : Optional.empty();
  }

  /**
   * The end at the vertex of a pitchfork, the latest event met, beyond which the branch would meet
   * the mirror images of all its earlier events.
   */
  Optional<End> mirroredAt(Crossing crossing, ExaminedPoint start, ExaminedPoint end) {
    if (!(switched && met.size() > 1 && Pitchfork.mirrors(detector, crossing, start, end))) {
      return Optional.empty();
    }
    ContinuationOptions options = detector.continuation().options();
    Solution vertex = crossing.point().solution();
    String reason =
        "closed on itself near "
            + options.describe(vertex)
            + ", where it joins its mirror image, which has the same events";
    return Optional.of(new End(EndDetector.Kind.MIRRORED, options.valueAt(vertex), reason));
  }
}
