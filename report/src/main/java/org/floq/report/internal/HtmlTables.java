package org.floq.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.study.Event;
import org.floq.report.internal.plot.NumberText;
import org.floq.report.internal.plot.StyledText;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.ListedEigenvalue;
import org.floq.runs.spi.store.PointKind;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.Results;

/** The page's tables, in HTML. Every cell is {@link StyledText}, and is escaped here. */
final class HtmlTables {
  private static final int MOST_ROWS = 200;

  private HtmlTables() {}

  static String events(Results results) {
    List<List<String>> rows = new ArrayList<>();
    String parameter = "";
    for (PointSummary point : results.events()) {
      Event event = point.requireEvent();
      parameter = StyledText.symbol(event.parameter());
      boolean periodic = event.period() > 0;
      rows.add(
          List.of(
              Integer.toString(rows.size() + 1),
              CaptionText.of(event.kind()),
              Integer.toString(point.id().branch()),
              NumberText.of(event.value(), 8),
              periodic ? NumberText.of(event.period(), 8) : "",
              periodic ? NumberText.of(event.mode().frequency(), 6) : "",
              Spelling.symmetry(event.mode()),
              NumberText.of(point.residual(), 2),
              point.file()));
    }
    return table(
        "Events",
        List.of(
            "", "kind", "branch", parameter, "period", "frequency", "symmetry", "residual", "file"),
        rows);
  }

  static String refinements(Results results) {
    List<List<String>> rows = new ArrayList<>();
    for (RefinedEventSummary event : RefinedEventSummary.all(results)) {
      String grids =
          event.grids().stream()
              .map(grid -> grid.nx() + "×" + grid.ny() + ":\u00a0" + NumberText.of(grid.value(), 7))
              .collect(Collectors.joining("\n"));
      rows.add(
          List.of(
              Integer.toString(event.number()),
              CaptionText.of(event.event().kind()),
              grids,
              NumberText.of(event.extrapolated(), 7),
              NumberText.of(event.uncertainty(), 2),
              NumberText.of(event.order(), 3),
              event.verdict()));
    }
    return table(
        "Events on other grids",
        List.of("", "kind", "grids", "extrapolated", "uncertainty", "order", "verdict"),
        rows);
  }

  static String branches(ReportSubject subject) {
    String parameter = subject.parameter().orElse(null);
    if (parameter == null) {
      return "";
    }
    List<List<String>> rows = new ArrayList<>();
    for (PlottedBranch branch : PlottedBranch.all(subject)) {
      List<PointSummary> nodes = branch.nodes();
      String end =
          subject.results().branches().stream()
              .filter(ended -> ended.branch() == branch.number())
              .map(ended -> StyledText.plain(ended.reason()))
              .findFirst()
              .orElse("unfinished");
      rows.add(
          List.of(
              Integer.toString(branch.number()),
              branch.periodic() ? "periodic" : "steady",
              Long.toString(nodes.stream().filter(node -> node.event() == null).count()),
              NumberText.of(nodes.get(0).parameter(parameter), 7),
              NumberText.of(nodes.get(nodes.size() - 1).parameter(parameter), 7),
              end));
    }
    String name = StyledText.symbol(parameter);
    return table(
        "Branches", List.of("", "kind", "points", "first " + name, "last " + name, "end"), rows);
  }

  static String spectrum(ReportSubject subject, PointSummary point) {
    List<List<String>> rows = new ArrayList<>();
    boolean orbit = point.kind() == PointKind.ORBIT;
    for (ListedEigenvalue value :
        subject.results().multipliers() == 0
            ? List.<ListedEigenvalue>of()
            : subject.eigenvalues(point)) {
      Mode mode = value.mode();
      if (!value.conjugate()) {
        rows.add(
            List.of(
                CaptionText.value(mode, point.period(), 6),
                orbit
                    ? NumberText.ofLogarithm(CaptionText.log10Modulus(mode, point.period()), 6)
                    : "",
                orbit ? NumberText.pair(mode.growth(), mode.pair() ? mode.rotation() : 0, 6) : "",
                orbit ? NumberText.of(mode.frequency(), 6) : "",
                Spelling.symmetry(mode),
                NumberText.of(mode.residual(), 2),
                mode.neutral() ? "neutral" : mode.grows() ? "unstable" : ""));
      }
    }
    return table(
        orbit ? "Multipliers" : "Eigenvalues",
        List.of(
            orbit ? CaptionText.SIGMA : CaptionText.LAMBDA,
            "modulus",
            "exponent",
            "frequency",
            "symmetry",
            "residual",
            ""),
        rows);
  }

  /** A point's parameters, period, residual and measures, as a list that flows into columns. */
  static String values(PointSummary point) {
    List<List<String>> rows = new ArrayList<>();
    point
        .parameters()
        .forEach(
            (name, value) -> rows.add(List.of(StyledText.plain(name), NumberText.of(value, 8))));
    if (point.kind() == PointKind.ORBIT) {
      rows.add(List.of("period", NumberText.of(point.period(), 9)));
    }
    rows.add(
        point.kind() == PointKind.STATE
            ? List.of("time", NumberText.of(point.time(), 8))
            : List.of("residual", NumberText.of(point.residual(), 2)));
    point
        .measures()
        .forEach(
            (name, value) -> rows.add(List.of(StyledText.plain(name), NumberText.of(value, 7))));
    StringBuilder html = new StringBuilder("<dl>\n");
    for (List<String> row : rows.subList(0, Math.min(MOST_ROWS, rows.size()))) {
      html.append("<div><dt>" + StyledText.html(row.get(0)) + "</dt>");
      html.append("<dd>" + StyledText.html(row.get(1)) + "</dd></div>\n");
    }
    return html.append("</dl>\n").append(omittedRows(rows)).toString();
  }

  /** Leaves out empty columns, and a table without rows. */
  private static String table(String title, List<String> heads, List<List<String>> rows) {
    if (rows.isEmpty()) {
      return "";
    }
    int[] columns =
        IntStream.range(0, heads.size())
            .filter(k -> rows.stream().anyMatch(row -> !row.get(k).isEmpty()))
            .toArray();
    StringBuilder html =
        new StringBuilder("<div class=\"table\"><table><caption>" + title + "</caption>\n");
    html.append(row("th", heads, columns));
    rows.stream().limit(MOST_ROWS).forEach(row -> html.append(row("td", row, columns)));
    return html.append("</table></div>\n").append(omittedRows(rows)).toString();
  }

  private static String row(String tag, List<String> cells, int[] columns) {
    return Arrays.stream(columns)
        .mapToObj(k -> "<" + tag + ">" + StyledText.html(cells.get(k)) + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  private static String omittedRows(List<List<String>> rows) {
    return rows.size() <= MOST_ROWS
        ? ""
        : "<p>result.json has " + (rows.size() - MOST_ROWS) + " more.</p>\n";
  }
}
