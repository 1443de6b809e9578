package org.floq.report.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.ListedEigenvalue;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.Results;
import org.floq.runs.spi.store.RunFolder;
import org.jspecify.annotations.Nullable;

/**
 * What a report is about: a run, and the point of it that is shown in detail.
 *
 * @param chosen null if nothing is stored yet
 * @param steadySolver finds the steady state near a guess, or throws a ConvergenceException
 */
public record ReportSubject(
    RunFolder run,
    Results results,
    @Nullable PointSummary chosen,
    UnaryOperator<Solution> steadySolver) {
  /** Chooses the largest orbit, or else the last point, and prefers points with a spectrum. */
  public static ReportSubject of(RunFolder run, UnaryOperator<Solution> steadySolver) {
    Results results = run.results();
    Comparator<PointSummary> interest =
        Comparator.comparing(PointSummary::isOrbit)
            .thenComparing(point -> point.spectrum() != null)
            .thenComparing(point -> point.measures().getOrDefault("amplitude", 0.0))
            .thenComparing(PointSummary::id);
    return new ReportSubject(
        run, results, results.points().stream().max(interest).orElse(null), steadySolver);
  }

  /**
   * Chooses the point nearest to a parameter value, and an orbit if the orbits cover that value.
   */
  public ReportSubject at(double value) {
    String name = parameter().orElse(null);
    if (name == null) {
      throw new BadInputException(run.path() + " follows no parameter. Leave out --at.");
    }
    DoubleSummaryStatistics all = values(results.summaries().stream(), name);
    if (value < all.getMin() - tolerance(all) || value > all.getMax() + tolerance(all)) {
      String range = Spelling.exact(all.getMin()) + " to " + Spelling.exact(all.getMax());
      String has =
          all.getCount() == 0
              ? "no points yet"
              : name + " from " + range + ". Choose a value between those";
      throw new BadInputException(
          "--at " + Spelling.exact(value) + " is outside the run, which has " + has + ".");
    }
    List<PointSummary> orbits = results.points().stream().filter(PointSummary::isOrbit).toList();
    DoubleSummaryStatistics reach = values(orbits.stream(), name);
    boolean covered =
        value >= reach.getMin() - tolerance(all) && value <= reach.getMax() + tolerance(all);
    PointSummary nearest =
        Collections.min(
            covered ? orbits : results.summaries(),
            Comparator.comparingDouble(point -> Math.abs(point.parameter(name) - value)));
    return new ReportSubject(run, results, nearest, steadySolver);
  }

  /**
   * Chooses the point in a file, whose path is relative to the run folder or the working folder.
   */
  public ReportSubject withPoint(Path file) {
    List<Path> candidates = List.of(canonical(file), canonical(run.path().resolve(file)));
    for (PointSummary point : results.summaries()) {
      if (candidates.contains(canonical(run.path().resolve(point.file())))) {
        return new ReportSubject(run, results, point, steadySolver);
      }
    }
    throw new BadInputException(
        "--point %s is not an intact point of %s. Name a file that result.json lists%s"
            .formatted(
                file, run.path(), chosen == null ? "." : ", such as " + chosen.file() + "."));
  }

  /** The chosen point with its vectors. */
  public Optional<Point> point() {
    return Optional.ofNullable(chosen).flatMap(summary -> run.point(summary.id()));
  }

  /** The chosen point, if it is a flow's. */
  public Optional<FlowPoint> flow() {
    return isFlow() ? point().map(point -> new FlowPoint(this, point)) : Optional.empty();
  }

  public boolean isFlow() {
    return run.request().model().isFlow();
  }

  /** The points of the branch that a point is on. */
  Stream<PointSummary> branchOf(PointId id) {
    return results.points().stream().filter(point -> point.id().branch() == id.branch());
  }

  /** The parameter that the run varies. */
  public Optional<String> parameter() {
    return Optional.ofNullable(run.request().plan()).map(ContinuationPlan::parameter);
  }

  /** The axis of that parameter. */
  public AxisScale parameterScale(String name, List<PointSummary> points) {
    double[] values = points.stream().mapToDouble(point -> point.parameter(name)).toArray();
    return AxisScale.fitting(StyledText.symbol(name), values);
  }

  /** The colours that stand for the parameter's values at these points. */
  public ColourScale parameterColours(String name, List<PointSummary> points) {
    return new ColourScale(parameterScale(name, points), Palette.SEQUENTIAL, 64);
  }

  /** A point's leading eigenvalues: as many as the user asked for, and all that are unstable. */
  public List<ListedEigenvalue> eigenvalues(PointSummary point) {
    return point.leading(Math.max(results.multipliers(), point.unstable() + 1));
  }

  /** Those as modes, of which one stands for a pair. */
  List<Mode> modes(PointSummary point) {
    return eigenvalues(point).stream().filter(v -> !v.conjugate()).map(v -> v.mode()).toList();
  }

  /** The words " at Ra = 5 × 10⁶" for a point's parameters, or nothing if no parameter varies. */
  public String place(ToDoubleFunction<String> parameters) {
    return parameter()
        .map(name -> " at " + CaptionText.equation(name, parameters.applyAsDouble(name), 7))
        .orElse("");
  }

  /** The same for a stored point. Only its summary knows the label of a family of orbits. */
  public String place(Point point) {
    return results.summaries().stream()
        .filter(summary -> summary.id().equals(point.id()))
        .findFirst()
        .map(summary -> place(summary::parameter))
        .orElseGet(() -> place(point.solution()::parameter));
  }

  private static DoubleSummaryStatistics values(Stream<PointSummary> points, String name) {
    return points.mapToDouble(point -> point.parameter(name)).summaryStatistics();
  }

  private static double tolerance(DoubleSummaryStatistics range) {
    return range.getCount() == 0 ? 0 : 1e-6 * (range.getMax() - range.getMin());
  }

  private static Path canonical(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path.toAbsolutePath().normalize();
    }
  }
}
