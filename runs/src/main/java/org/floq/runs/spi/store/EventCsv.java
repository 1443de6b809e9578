package org.floq.runs.spi.store;

import java.util.Objects;
import org.floq.core.spi.study.Bracket;

/** A row for each event on spectral elements, with its uncertainty and its values by degree. */
final class EventCsv {
  private EventCsv() {}

  static String text(Results results) {
    Table<PointSummary> table =
        new Table<>(results.events())
            .column("kind", p -> p.requireEvent().kind().label())
            .column("branch", p -> p.id().branch())
            .column("parameter", p -> Csv.text(p.requireEvent().parameter()))
            .column("value", p -> Csv.number(p.requireEvent().value()))
            .column(
                "uncertainty",
                p -> p.requireEvent().uncertainty() >= 0,
                p -> Csv.number(p.requireEvent().uncertainty()))
            .column("period", EventCsv::periodic, p -> Csv.number(p.requireEvent().period()))
            .column(
                "frequency",
                EventCsv::periodic,
                p -> Csv.number(p.requireEvent().mode().frequency()))
            .column("degree", PointSummary::onElements, p -> p.requireMesh().degree())
            .column("elements", PointSummary::onElements, p -> p.requireMesh().size())
            .column(
                "spaceError",
                PointSummary::onElements,
                p -> Csv.number(p.requireMesh().spaceError()));
    for (int degree : results.eventDegrees()) {
      table.column("value_" + degree, p -> p.valueAtDegree(degree).map(Csv::number).orElse(""));
    }
    table
        .column("file", PointSummary::file)
        .column("bracketLow", EventCsv::bracketed, p -> Csv.number(bracket(p).low()))
        .column("bracketHigh", EventCsv::bracketed, p -> Csv.number(bracket(p).high()));
    if (results.isSpanwise()) {
      table.column("wavenumber", PointSummary::isSpanwise, p -> Csv.number(p.wavenumber()));
    }
    return table.csv();
  }

  private static boolean bracketed(PointSummary event) {
    return event.requireEvent().bracket() != null;
  }

  private static Bracket bracket(PointSummary event) {
    return Objects.requireNonNull(event.requireEvent().bracket());
  }

  private static boolean periodic(PointSummary event) {
    return event.requireEvent().period() > 0;
  }
}
