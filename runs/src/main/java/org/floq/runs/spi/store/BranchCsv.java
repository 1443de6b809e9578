package org.floq.runs.spi.store;

import static org.floq.runs.spi.store.Csv.number;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.floq.core.spi.model.StabilityVerdict;
import org.floq.runs.spi.model.Spelling;

/** A row for each point that is not an event, for plotting programs and spreadsheets. */
final class BranchCsv {
  private static final String BUILT_IN =
      "branch kind period stable unstable multiplier_re multiplier_im multiplier_modulus exponent_re exponent_im residual file verdict";

  private BranchCsv() {}

  /** The table, with a column for each of these parameters. */
  static String text(Results results, List<String> parameters) {
    Set<String> taken = new HashSet<>(List.of(BUILT_IN.split(" ")));
    boolean onElements = results.points().stream().anyMatch(PointSummary::onElements);
    if (onElements) {
      taken.addAll(List.of("degree", "elements", "spaceError"));
    }
    if (results.isSpanwise()) {
      taken.addAll(List.of("wavenumber", "plane_verdict"));
    }
    Set<String> measures = new LinkedHashSet<>();
    results.points().forEach(point -> measures.addAll(point.measures().keySet()));
    Predicate<PointSummary> examined = p -> p.spectrum() != null;
    Table<PointSummary> table = new Table<>(results.points());
    table.column("branch", p -> p.id().branch()).column("kind", p -> Spelling.of(p.kind()));
    parameters.forEach(name -> table.column(heading(name, taken), p -> number(p.parameter(name))));
    table.column("period", PointSummary::isOrbit, p -> number(p.period()));
    measures.forEach(name -> table.column(heading(name, taken), p -> number(p.measure(name))));
    table
        .column("stable", examined, p -> p.verdict() == StabilityVerdict.STABLE)
        .column("unstable", examined, PointSummary::unstable)
        .column("multiplier_re", PointSummary::isOrbit, leading(ListedEigenvalue::re))
        .column("multiplier_im", PointSummary::isOrbit, leading(ListedEigenvalue::im))
        .column("multiplier_modulus", PointSummary::isOrbit, leading(ListedEigenvalue::modulus))
        .column("exponent_re", leading(value -> value.mode().growth()))
        .column("exponent_im", leading(ListedEigenvalue::rotation))
        .column("residual", p -> number(p.residual()));
    if (onElements) {
      table
          .column("degree", PointSummary::onElements, p -> p.requireMesh().degree())
          .column("elements", PointSummary::onElements, p -> p.requireMesh().size())
          .column(
              "spaceError", PointSummary::onElements, p -> number(p.requireMesh().spaceError()));
    }
    table
        .column("file", PointSummary::file)
        .column("verdict", examined, p -> Spelling.of(p.verdict()));
    if (results.isSpanwise()) {
      table
          .column("wavenumber", PointSummary::isSpanwise, p -> number(p.wavenumber()))
          .column(
              "plane_verdict",
              p -> p.inPlane().map(plane -> Spelling.of(plane.verdict())).orElse(""));
    }
    return table.csv();
  }

  /** A user's name that another column has taken gains underscores until it is its own. */
  static String heading(String name, Set<String> taken) {
    return taken.add(name) ? Csv.text(name) : heading(name + "_", taken);
  }

  private static Function<PointSummary, String> leading(Function<ListedEigenvalue, Double> part) {
    return point -> point.dominant().map(part).map(Csv::number).orElse("");
  }
}
