package org.floq.report.spi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Point;
import org.floq.report.internal.plot.Markup;
import org.floq.report.internal.plot.Scale;
import org.floq.runs.spi.result.PointKind;
import org.floq.runs.spi.result.PointSummary;
import org.floq.runs.spi.result.Results;
import org.floq.runs.spi.result.Spelling;
import org.floq.runs.spi.store.RunFolder;
import org.jspecify.annotations.Nullable;

/**
 * What a report is about: a run, and the point of it that is shown in detail.
 *
 * @param chosen null if nothing is stored yet
 */
public record ReportSubject(RunFolder run, Results results, @Nullable PointSummary chosen) {
  /** With the largest orbit, or else the last point; one with a spectrum if there is any. */
  public static ReportSubject of(RunFolder run) {
    Results results = run.results();
    Comparator<PointSummary> interest =
        Comparator.comparing((PointSummary point) -> point.kind() == PointKind.ORBIT)
            .thenComparing(point -> point.spectrum() != null)
            .thenComparing(point -> point.measures().getOrDefault("amplitude", 0.0))
            .thenComparing(PointSummary::id);
    return new ReportSubject(run, results, results.points().stream().max(interest).orElse(null));
  }

  /** With the point nearest to a value of the parameter; an orbit if some reach that far. */
  public ReportSubject at(double value) {
    String name =
        parameter()
            .orElseThrow(
                () -> new BadInputException(run.path() + " follows no parameter. Leave out --at."));
    DoubleSummaryStatistics all = values(results.summaries().stream(), name);
    if (value < all.getMin() - slack(all) || value > all.getMax() + slack(all)) {
      String range = Spelling.exact(all.getMin()) + " to " + Spelling.exact(all.getMax());
      throw new BadInputException(
          "--at "
              + Spelling.exact(value)
              + " is outside the run, which has "
              + (all.getCount() == 0
                  ? "no points yet."
                  : name + " from " + range + ". Choose a value between those."));
    }
    List<PointSummary> orbits =
        results.points().stream().filter(p -> p.kind() == PointKind.ORBIT).toList();
    DoubleSummaryStatistics reach = values(orbits.stream(), name);
    boolean covered = value >= reach.getMin() - slack(all) && value <= reach.getMax() + slack(all);
    PointSummary nearest =
        (covered ? orbits : results.summaries())
            .stream()
                .min(Comparator.comparingDouble(point -> Math.abs(point.parameter(name) - value)))
                .orElseThrow();
    return new ReportSubject(run, results, nearest);
  }

  /** With the point in a file, which is named from the run folder or from here. */
  public ReportSubject withPoint(Path file) {
    List<Path> meanings = List.of(full(file), full(run.path().resolve(file)));
    for (PointSummary point : results.summaries()) {
      if (meanings.contains(full(run.path().resolve(point.file())))) {
        return new ReportSubject(run, results, point);
      }
    }
    throw new BadInputException(
        "--point "
            + file
            + " is not an intact point of "
            + run.path()
            + ". Name a file that result.json lists"
            + (chosen == null ? "." : ", such as " + chosen.file() + "."));
  }

  /** The chosen point with its vectors. */
  Optional<Point> point() {
    return Optional.ofNullable(chosen).flatMap(summary -> run.point(summary.id()));
  }

  /** The chosen point, if it is a flow's. */
  public Optional<FlowPoint> flow() {
    return isFlow() ? point().map(point -> new FlowPoint(this, point)) : Optional.empty();
  }

  boolean isFlow() {
    return run.request().model().isFlow();
  }

  /** The parameter that the run varies. */
  Optional<String> parameter() {
    return Optional.ofNullable(run.request().plan()).map(ContinuationPlan::parameter);
  }

  /** The axis of that parameter. */
  Scale parameterScale(String name, List<PointSummary> points) {
    return Scale.fitting(
        Markup.symbol(name), points.stream().mapToDouble(point -> point.parameter(name)).toArray());
  }

  /** Where a point is, as " at Ra = 5 × 10⁶"; empty if no parameter varies. */
  String place(Solution solution) {
    return parameter()
        .map(name -> " at " + Words.equation(name, solution.parameter(name), 7))
        .orElse("");
  }

  private static DoubleSummaryStatistics values(Stream<PointSummary> points, String name) {
    return points.mapToDouble(point -> point.parameter(name)).summaryStatistics();
  }

  private static double slack(DoubleSummaryStatistics range) {
    return range.getCount() == 0 ? 0 : 1e-6 * (range.getMax() - range.getMin());
  }

  private static Path full(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path.toAbsolutePath().normalize();
    }
  }
}
