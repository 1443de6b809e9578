package org.floq.runs.spi.store;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.floq.core.spi.study.CurveMark;
import org.floq.runs.spi.model.Spelling;

/** A row for each point of a curve of bifurcations, the special ones included, from end to end. */
public final class CurveTable {
  private static final List<String> BUILT_IN =
      List.of(
          "uncertainty",
          "period",
          "frequency",
          "criticality",
          "unstable",
          "point",
          "residual",
          "file");

  private CurveTable() {}

  /** For people; {@code second} is the parameter that was varied. */
  public static Table<PointSummary> of(List<PointSummary> points, String second) {
    return of(points, second, (value, digits) -> Spelling.digits(value, digits), name -> name);
  }

  static String csv(Results results, String second) {
    Set<String> taken = new HashSet<>(BUILT_IN);
    return of(
            results.summaries(),
            second,
            (value, digits) -> Csv.number(value),
            name -> BranchCsv.heading(name, taken))
        .column("residual", point -> Csv.number(point.residual()))
        .column("file", PointSummary::file)
        .csv();
  }

  /**
   * The same in another spelling.
   *
   * @param number spells a value to so many digits
   * @param heading spells the name of a parameter
   */
  public static Table<PointSummary> of(
      List<PointSummary> points,
      String second,
      BiFunction<Double, Integer, String> number,
      UnaryOperator<String> heading) {
    Table<PointSummary> table =
        new Table<>(points)
            .column(heading.apply(second), p -> number.apply(p.parameter(second), 10));
    String first = points.isEmpty() ? "value" : points.get(0).requireEvent().parameter();
    table
        .column(heading.apply(first), p -> number.apply(p.requireEvent().value(), 10))
        .column(
            "uncertainty",
            p -> p.requireEvent().uncertainty() >= 0,
            p -> number.apply(p.requireEvent().uncertainty(), 2));
    if (!second.equals(CurveMark.WAVENUMBER)
        && points.stream().anyMatch(p -> p.requireEvent().isSpanwise())) {
      table.column(heading.apply(CurveMark.WAVENUMBER), p -> number.apply(p.wavenumber(), 6));
    }
    return table
        .column(
            "period",
            p -> p.requireEvent().period() > 0,
            p -> number.apply(p.requireEvent().period(), 9))
        .column(
            "frequency",
            p -> p.requireEvent().period() > 0,
            p -> number.apply(p.requireEvent().mode().frequency(), 8))
        .column("criticality", p -> Spelling.criticality(p.requireEvent()))
        .column("unstable", p -> mark(p).unstable() >= 0, p -> mark(p).unstable())
        .column("point", p -> mark(p).label());
  }

  private static CurveMark mark(PointSummary point) {
    return Objects.requireNonNull(point.curve());
  }
}
