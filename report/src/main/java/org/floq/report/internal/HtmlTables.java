package org.floq.report.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.BranchEnd;
import org.floq.runs.spi.store.ComparisonTable;
import org.floq.runs.spi.store.CurveTable;
import org.floq.runs.spi.store.PointKind;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.Results;
import org.floq.runs.spi.store.Table;

/** The page's tables, in HTML. Every cell is {@link StyledText}, and is escaped here. */
final class HtmlTables {
  private static final int MOST_ROWS = 200;

  private HtmlTables() {}

  static String events(Results results) {
    List<PointSummary> events = results.events();
    String parameter = events.isEmpty() ? "" : events.get(0).requireEvent().parameter();
    Predicate<PointSummary> periodic = p -> p.requireEvent().period() > 0;
    Table<PointSummary> table = new Table<>(events);
    table
        .column("", p -> events.indexOf(p) + 1)
        .column("kind", p -> CaptionText.of(p.requireEvent()))
        .column("branch", p -> p.id().branch())
        .column(StyledText.symbol(parameter), p -> NumberText.of(p.requireEvent().value(), 8))
        .column(
            "bracket", p -> p.requireEvent().bracket() != null, p -> p.requireEvent().bracketText())
        .column(
            "uncertainty",
            p -> p.requireEvent().uncertainty() >= 0,
            p -> "±\u00a0" + NumberText.of(p.requireEvent().uncertainty(), 2))
        .column("period", periodic, p -> NumberText.of(p.requireEvent().period(), 8))
        .column("frequency", periodic, p -> NumberText.of(p.requireEvent().mode().frequency(), 6))
        .column("criticality", p -> Spelling.criticality(p.requireEvent()))
        .column("symmetry", p -> Spelling.symmetry(p.requireEvent().mode()))
        .column("wavenumber", PointSummary::isSpanwise, p -> NumberText.of(p.wavenumber(), 5))
        .column("residual", p -> NumberText.of(p.residual(), 2))
        .column("mesh", PointSummary::onElements, p -> CaptionText.of(p.requireMesh().elements()))
        .column("file", PointSummary::file);
    return html("Events", table);
  }

  /** A curve's special points, how its halves end, and all of its points. */
  static String curve(ReportSubject subject) {
    Results results = subject.results();
    ContinuationPlan plan = Objects.requireNonNull(subject.run().request().plan());
    Table<BranchEnd> ends =
        new Table<>(results.branches())
            .column(
                "leaving towards",
                end ->
                    CaptionText.equation(
                        plan.parameter(), end.branch() == 0 ? plan.from() : plan.to(), 8))
            .column("end", end -> StyledText.plain(end.reason()));
    return html("Special points", curvePoints(results.events(), plan))
        + html("Ends of the curve", ends)
        + html("Points of the curve", curvePoints(results.summaries(), plan));
  }

  private static Table<PointSummary> curvePoints(List<PointSummary> points, ContinuationPlan plan) {
    return CurveTable.of(points, plan.parameter(), NumberText::of, StyledText::symbol)
        .column("file", PointSummary::file);
  }

  static String degrees(Results results) {
    List<PointSummary> events = results.events();
    Table<PointSummary> table =
        new Table<>(events.stream().filter(p -> !p.degreeValues().isEmpty()).toList());
    table
        .column("", p -> events.indexOf(p) + 1)
        .column("kind", p -> CaptionText.of(p.requireEvent()));
    for (int degree : results.eventDegrees()) {
      table.column(
          "degree " + degree,
          p -> p.valueAtDegree(degree).map(value -> NumberText.of(value, 8)).orElse(""));
    }
    return html("Events by degree", table);
  }

  static String comparison(ReportSubject subject) {
    return subject
        .parameter()
        .flatMap(parameter -> ComparisonTable.of(subject.results(), parameter))
        .map(comparison -> html(comparison.title(), comparison.table()))
        .orElse("");
  }

  static String refinements(Results results) {
    Table<RefinedEventSummary> table = new Table<>(RefinedEventSummary.all(results));
    table
        .column("", RefinedEventSummary::number)
        .column("kind", refined -> CaptionText.of(refined.event().kind()))
        .column("grids", HtmlTables::grids)
        .column("extrapolated", refined -> NumberText.of(refined.get("extrapolated"), 7))
        .column("uncertainty", refined -> NumberText.of(refined.get("uncertainty"), 2))
        .column("order", refined -> NumberText.of(refined.get("order"), 3))
        .column("verdict", RefinedEventSummary::verdict);
    return html("Events on other grids", table);
  }

  private static String grids(RefinedEventSummary refined) {
    return refined.grids().stream()
        .map(grid -> grid.nx() + "×" + grid.ny() + ":\u00a0" + NumberText.of(grid.value(), 7))
        .collect(Collectors.joining("\n"));
  }

  static String branches(ReportSubject subject) {
    String parameter = subject.parameter().orElse(null);
    if (parameter == null) {
      return "";
    }
    Map<Integer, String> ends = new HashMap<>();
    subject.results().branches().forEach(end -> ends.put(end.branch(), end.reason()));
    String name = StyledText.symbol(parameter);
    Table<PlottedBranch> table = new Table<>(PlottedBranch.all(subject));
    table
        .column("", PlottedBranch::number)
        .column("kind", branch -> branch.periodic() ? "periodic" : "steady")
        .column("points", branch -> branch.nodes().stream().filter(p -> p.event() == null).count())
        .column(
            "first " + name, branch -> NumberText.of(branch.nodes().get(0).parameter(parameter), 7))
        .column("last " + name, branch -> NumberText.of(branch.last().parameter(parameter), 7))
        .column("largest spaceError", HtmlTables::largestSpaceError)
        .column(
            "end", branch -> StyledText.plain(ends.getOrDefault(branch.number(), "unfinished")));
    return html("Branches", table);
  }

  private static String largestSpaceError(PlottedBranch branch) {
    OptionalDouble largest =
        branch.nodes().stream()
            .filter(PointSummary::onElements)
            .mapToDouble(point -> point.requireMesh().spaceError())
            .max();
    return largest.isPresent() ? NumberText.of(largest.getAsDouble(), 2) : "";
  }

  static String spectrum(ReportSubject subject, PointSummary point) {
    if (subject.results().multipliers() == 0) {
      return "";
    }
    double period = point.period();
    Table<Mode> table = new Table<>(subject.modes(point));
    table.column(
        point.isOrbit() ? CaptionText.SIGMA : CaptionText.LAMBDA,
        m -> CaptionText.value(m, period, 6));
    if (point.isOrbit()) {
      table
          .column("modulus", m -> NumberText.ofLogarithm(CaptionText.log10Modulus(m, period), 6))
          .column("exponent", m -> NumberText.pair(m.growth(), m.pair() ? m.rotation() : 0, 6))
          .column("frequency", m -> NumberText.of(m.frequency(), 6));
    }
    table
        .column("symmetry", Spelling::symmetry)
        .column("wavenumber", m -> m.sector().isSpanwise(), m -> NumberText.of(m.wavenumber(), 5))
        .column("residual", m -> NumberText.of(m.residual(), 2))
        .column("", m -> m.neutral() ? "neutral" : point.grows(m) ? "unstable" : "");
    return html(point.isOrbit() ? "Multipliers" : "Eigenvalues", table);
  }

  /** A point's parameters, period, residual and measures, as a list that flows into columns. */
  static String values(PointSummary point) {
    List<String> rows = new ArrayList<>();
    point.parameters().forEach((name, value) -> rows.add(definition(name, value, 8)));
    if (point.isOrbit()) {
      rows.add(definition("period", point.period(), 9));
    }
    boolean simulated = point.kind() == PointKind.STATE;
    rows.add(
        simulated
            ? definition("time", point.time(), 8)
            : definition("residual", point.residual(), 2));
    if (point.onElements()) {
      rows.add(definition("spaceError", point.requireMesh().spaceError(), 2));
    }
    point.measures().forEach((name, value) -> rows.add(definition(name, value, 7)));
    return limited("<dl>\n", rows, "</dl>\n");
  }

  private static String definition(String name, double value, int digits) {
    return "<div><dt>%s</dt><dd>%s</dd></div>\n"
        .formatted(
            StyledText.html(StyledText.plain(name)), StyledText.html(NumberText.of(value, digits)));
  }

  /** Leaves out empty columns, and a table without rows. */
  private static String html(String title, Table<?> table) {
    List<List<String>> rows = table.rows();
    String head = "<div class=\"table\"><table><caption>" + title + "</caption>\n";
    List<String> body = rows.stream().skip(1).map(cells -> row("td", cells)).toList();
    return body.isEmpty() ? "" : limited(head + row("th", rows.get(0)), body, "</table></div>\n");
  }

  private static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> "<" + tag + ">" + StyledText.html(cell) + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  private static String limited(String opening, List<String> rows, String closing) {
    int omitted = rows.size() - MOST_ROWS;
    return rows.stream().limit(MOST_ROWS).collect(Collectors.joining("", opening, closing))
        + (omitted > 0 ? "<p>result.json has " + omitted + " more.</p>\n" : "");
  }
}
