package org.floq.runs.spi.store;

import static org.floq.runs.spi.model.Spelling.digits;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.study.Event;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.EventComparison.Entry;
import org.floq.runs.spi.store.EventComparison.Finding;

/** An {@link EventComparison} as people read it, in the terminal and in the report. */
public final class ComparisonTable {
  private final Results results;
  private final EventComparison comparison;
  private final String parameter;

  /** One line of the table. A number that the event does not have is NaN. */
  private record Row(
      Finding finding,
      EventKind kind,
      int branch,
      double own,
      double converged,
      double uncertainty,
      double frequency,
      String symmetry,
      double wavenumber) {}

  private ComparisonTable(Results results, EventComparison comparison, String parameter) {
    this.results = results;
    this.comparison = comparison;
    this.parameter = parameter;
  }

  /** Empty unless the run has been compared with the flow. */
  public static Optional<ComparisonTable> of(Results results, String parameter) {
    return Optional.ofNullable(results.comparison())
        .map(comparison -> new ComparisonTable(results, comparison, parameter));
  }

  public String title() {
    return "The flow's own events for %s from %s to %s, to an accuracy of %s"
        .formatted(
            parameter,
            Spelling.exact(comparison.from()),
            Spelling.exact(comparison.to()),
            Spelling.exact(comparison.accuracy()));
  }

  public Table<?> table() {
    Table<Row> table = new Table<>(rows());
    return table
        .column("kind", row -> row.kind().label())
        .column("branch", Row::branch)
        .column(parameter + " in the run", row -> shown(row.own(), 8))
        .column(parameter + " of the flow", row -> shown(row.converged(), 8))
        .column(
            "uncertainty",
            row -> row.uncertainty() >= 0,
            row -> "+/- " + digits(row.uncertainty(), 2))
        .column("run's error", row -> row.finding() == Finding.CONFIRMED, ComparisonTable::error)
        .column("frequency", row -> shown(row.frequency(), 6))
        .column("symmetry", Row::symmetry)
        .column("wavenumber", row -> row.wavenumber() > 0, row -> shown(row.wavenumber(), 5))
        .column("finding", row -> Spelling.of(row.finding()));
  }

  /** A sentence for each event that is not confirmed, and one if the study is unfinished. */
  public List<String> notices() {
    List<String> notices = new ArrayList<>();
    for (Row row : rows()) {
      String event = row.kind().label().replace("-point", "") + " point at " + parameter + " = ";
      String own = "The run's " + event + shown(row.own(), 6);
      switch (row.finding()) {
        case MISSED -> notices.add("The run missed the " + event + shown(row.converged(), 6) + ".");
        case SPURIOUS -> notices.add(own + " is spurious, or the flow has it outside this range.");
        case UNEXAMINED ->
            notices.add(own + " has no verdict: the study of the flow has not covered it.");
        case CONFIRMED -> {}
      }
    }
    if (!comparison.reached()) {
      notices.add("The accuracy has not been reached. These are the best values so far.");
    }
    return notices;
  }

  /** The title, the table and the notices, for a terminal. */
  public String text() {
    List<String> notices = notices();
    if (comparison.entries().isEmpty()) {
      notices.add(0, "No events.");
    } else if (notices.isEmpty()) {
      notices.add("On the branches that were followed, the run and the flow have the same events.");
    }
    return title()
        + "\n"
        + (comparison.entries().isEmpty() ? "" : table())
        + notices.stream().map(notice -> "  " + notice + "\n").collect(Collectors.joining());
  }

  private List<Row> rows() {
    return comparison.entries().stream().map(this::row).toList();
  }

  private Row row(Entry entry) {
    Optional<PointSummary> own =
        results.events().stream().filter(event -> event.id().equals(entry.own())).findFirst();
    ConvergedEvent flow = entry.converged();
    if (flow != null) {
      return new Row(
          entry.finding(),
          flow.kind(),
          own.map(event -> event.id().branch()).orElse(flow.branch()),
          own.map(event -> event.requireEvent().value()).orElse(Double.NaN),
          flow.value(),
          flow.uncertainty(),
          flow.frequency(),
          flow.symmetry(),
          flow.wavenumber());
    }
    Event event = own.orElseThrow().requireEvent();
    return new Row(
        entry.finding(),
        event.kind(),
        own.orElseThrow().id().branch(),
        event.value(),
        Double.NaN,
        Double.NaN,
        event.period() > 0 ? event.mode().frequency() : Double.NaN,
        Spelling.symmetry(event.mode()),
        event.mode().wavenumber());
  }

  private static String error(Row row) {
    return digits(100 * (row.own() - row.converged()) / Math.abs(row.converged()), 2) + "%";
  }

  private static String shown(double value, int digits) {
    return Double.isNaN(value) ? "" : digits(value, digits);
  }
}
