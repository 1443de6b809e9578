package org.floq.runs.spi.store;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.floq.runs.spi.model.Spelling;

/** A row for each point that is not an event, for plotting programs and spreadsheets. */
final class BranchCsv {
  private record Column(String name, boolean namedByUser, Function<PointSummary, String> cell) {}

  private BranchCsv() {}

  /** The table, with a column for each of these parameters. */
  static String text(Results results, List<String> parameters) {
    List<PointSummary> points = results.points();
    List<Column> columns = columns(points, parameters);
    StringBuilder text = new StringBuilder(Csv.row(header(columns)));
    for (PointSummary point : points) {
      text.append(Csv.row(columns.stream().map(column -> column.cell().apply(point)).toList()));
    }
    return text.toString();
  }

  private static List<Column> columns(List<PointSummary> points, List<String> parameters) {
    List<Column> columns = new ArrayList<>();
    columns.add(builtIn("branch", p -> Integer.toString(p.id().branch())));
    columns.add(builtIn("kind", p -> Spelling.of(p.kind())));
    for (String name : parameters) {
      columns.add(new Column(name, true, p -> Csv.number(p.parameter(name))));
    }
    columns.add(builtIn("period", p -> p.kind() == PointKind.ORBIT ? Csv.number(p.period()) : ""));
    Set<String> measures = new LinkedHashSet<>();
    points.forEach(point -> measures.addAll(point.measures().keySet()));
    for (String name : measures) {
      columns.add(
          new Column(name, true, p -> Csv.number(p.measures().getOrDefault(name, Double.NaN))));
    }
    columns.add(
        builtIn("stable", p -> p.spectrum() == null ? "" : Boolean.toString(p.unstable() == 0)));
    columns.add(
        builtIn("unstable", p -> p.spectrum() == null ? "" : Integer.toString(p.unstable())));
    columns.add(leading("multiplier_re", true, ListedEigenvalue::re));
    columns.add(leading("multiplier_im", true, ListedEigenvalue::im));
    columns.add(leading("multiplier_modulus", true, ListedEigenvalue::modulus));
    columns.add(leading("exponent_re", false, value -> value.mode().growth()));
    columns.add(leading("exponent_im", false, ListedEigenvalue::rotation));
    columns.add(builtIn("residual", p -> Csv.number(p.residual())));
    columns.add(builtIn("file", PointSummary::file));
    return columns;
  }

  /** A user's name that another column has taken gains underscores until it is its own. */
  private static List<String> header(List<Column> columns) {
    Set<String> taken = new HashSet<>();
    columns.stream().filter(c -> !c.namedByUser()).forEach(c -> taken.add(c.name()));
    List<String> names = new ArrayList<>();
    for (Column column : columns) {
      String name = column.name();
      while (column.namedByUser() && !taken.add(name)) {
        name += "_";
      }
      names.add(Csv.text(name));
    }
    return names;
  }

  private static Column builtIn(String name, Function<PointSummary, String> cell) {
    return new Column(name, false, cell);
  }

  private static Column leading(
      String name, boolean orbitsOnly, ToDoubleFunction<ListedEigenvalue> part) {
    return builtIn(
        name,
        point -> {
          Optional<ListedEigenvalue> first =
              orbitsOnly && point.kind() != PointKind.ORBIT ? Optional.empty() : point.dominant();
          return first.map(value -> Csv.number(part.applyAsDouble(value))).orElse("");
        });
  }
}
