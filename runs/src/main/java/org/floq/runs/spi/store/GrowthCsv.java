package org.floq.runs.spi.store;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.floq.core.spi.model.GrowthSample;
import org.floq.runs.spi.model.Spelling;

/** A row for each wavenumber at which a point's leading spanwise mode has been computed. */
final class GrowthCsv {
  private static final List<String> BUILT_IN =
      List.of(
          "branch",
          "kind",
          "wavenumber",
          "growth",
          "frequency",
          "modulus",
          "residual",
          "peak",
          "file");

  private record ScannedPoint(PointSummary point, GrowthSample sample) {}

  private GrowthCsv() {}

  /** The table, with a column for each of these parameters. */
  static String text(Results results, List<String> parameters) {
    Table<ScannedPoint> table =
        new Table<>(results.points().stream().flatMap(GrowthCsv::rows).toList());
    table
        .column("branch", row -> row.point.id().branch())
        .column("kind", row -> Spelling.of(row.point.kind()));
    Set<String> taken = new HashSet<>(BUILT_IN);
    for (String name : parameters) {
      table.column(BranchCsv.heading(name, taken), row -> Csv.number(row.point.parameter(name)));
    }
    return table
        .column("wavenumber", row -> Csv.number(row.sample.wavenumber()))
        .column("growth", row -> Csv.number(row.sample.growth()))
        .column("frequency", row -> Csv.number(row.sample.frequency()))
        .column(
            "modulus",
            row -> row.point.isOrbit(),
            row -> Csv.number(Math.exp(row.sample.growth() * row.point.period())))
        .column("residual", row -> Csv.number(row.sample.residual()))
        .column("peak", row -> row.sample.peak())
        .column("file", row -> row.point.file())
        .csv();
  }

  private static Stream<ScannedPoint> rows(PointSummary point) {
    return point.scan().stream().map(sample -> new ScannedPoint(point, sample));
  }
}
