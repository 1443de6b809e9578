package org.floq.cli.internal.console;

import static org.floq.runs.spi.model.Spelling.digits;

import java.util.List;
import java.util.stream.IntStream;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.runs.spi.store.BranchEnd;
import org.floq.runs.spi.store.CurveTable;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.Results;

/** A curve of bifurcations, as people read it. */
public final class CurveText {
  private static final int MOST_ROWS = 30;

  private CurveText() {}

  public static String of(Results results, ContinuationPlan plan) {
    List<PointSummary> all = results.summaries();
    StringBuilder text = new StringBuilder();
    if (!all.isEmpty()) {
      int stride = (all.size() + MOST_ROWS - 1) / MOST_ROWS;
      List<PointSummary> shown =
          IntStream.range(0, all.size())
              .filter(k -> k % stride == 0 || k == all.size() - 1 || stands(all.get(k), plan))
              .mapToObj(all::get)
              .toList();
      PointSummary start = results.points().get(0);
      text.append(
          "The curve of %ss%s: %d points%s\n"
              .formatted(
                  start.requireEvent().noun(),
                  start.isOrbit() ? " of orbits" : "",
                  results.points().size(),
                  stride > 1 ? " (curve.csv has them all)" : ""));
      text.append(CurveTable.of(shown, plan.parameter()));
      for (BranchEnd end : results.branches()) {
        text.append(
            "  Leaving towards %s = %s: %s\n"
                .formatted(
                    plan.parameter(),
                    digits(end.branch() == 0 ? plan.from() : plan.to(), 10),
                    end.reason()));
      }
      text.append('\n')
          .append(
              results.events().isEmpty()
                  ? "No special points.\n"
                  : "Special points\n" + CurveTable.of(results.events(), plan.parameter()))
          .append('\n');
    }
    return text.append(PointText.cost(results.cost())).toString();
  }

  /**
   * Whether a point is shown even in a long curve: a special one, the start, or one that was asked
   * for.
   */
  private static boolean stands(PointSummary point, ContinuationPlan plan) {
    return point.id().event() > 0
        || point.id().step() == 0
        || plan.at().contains(point.parameter(plan.parameter()));
  }
}
