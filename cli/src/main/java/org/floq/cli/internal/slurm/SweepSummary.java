package org.floq.cli.internal.slurm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.Event;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.AtomicFile;
import org.floq.runs.spi.store.Csv;
import org.floq.runs.spi.store.Json;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.ResultJson;
import org.floq.runs.spi.store.Results;
import org.floq.runs.spi.store.RunFolder;
import org.floq.runs.spi.store.RunStatus;
import org.floq.runs.spi.store.Table;
import org.jspecify.annotations.Nullable;

/** The events of all the studies of a sweep, however far each has got. */
public final class SweepSummary {
  private static final List<String> COLUMNS =
      List.of("status", "kind", "branch", "parameter", "value", "period", "file", "wavenumber");

  private final Path folder;
  private final ParameterSweep sweep;
  private final List<SweptRun> runs = new ArrayList<>();

  private record SweptRun(double value, String folder, RunStatus status, Results results) {}

  private record SweptEvent(SweptRun run, @Nullable PointSummary point) {
    Object ofPoint(Function<PointSummary, Object> cell) {
      return point == null ? "" : cell.apply(point);
    }

    boolean hasUncertainty() {
      return point != null && point.requireEvent().uncertainty() >= 0;
    }

    boolean isSpanwise() {
      return point != null && point.isSpanwise();
    }

    Object ofEvent(Function<Event, Object> cell) {
      return ofPoint(cell.compose(PointSummary::requireEvent));
    }
  }

  /** Reads the studies, which were to have so many multipliers. */
  public SweepSummary(Path folder, ParameterSweep sweep, int multipliers, Consumer<String> warn) {
    this.folder = folder;
    this.sweep = sweep;
    for (double value : sweep.values()) {
      String name = sweep.folder(value);
      try {
        RunFolder run = RunFolder.open(folder.resolve(name), warn);
        runs.add(new SweptRun(value, name, status(run, multipliers), run.results()));
      } catch (BadInputException e) {
        warn.accept(String.valueOf(e.getMessage()));
        runs.add(new SweptRun(value, name, RunStatus.FAILED, Results.none(0)));
      }
    }
  }

  /** The folders of the studies that are incomplete. */
  public List<String> unfinished() {
    return runs.stream()
        .filter(run -> run.status() != RunStatus.FINISHED)
        .map(SweptRun::folder)
        .toList();
  }

  public void write() {
    Json json = new Json().put("format", Results.FORMAT).put("parameter", sweep.parameter());
    json.put("studies", runs.stream().map(this::toJson).toList());
    AtomicFile.write(folder.resolve("sweep.json"), Json.document(json.object()));
    AtomicFile.write(folder.resolve("sweep.csv"), table(Csv::text, Csv::number).csv());
  }

  public String text() {
    return table(text -> text, value -> Spelling.digits(value, 10)).toString();
  }

  /** The first job leaves a finished run too, though without the orbits' events. */
  private static RunStatus status(RunFolder run, int multipliers) {
    boolean unexamined = run.status() == RunStatus.FINISHED && multipliers > 0 && !run.examined();
    return unexamined || run.status() == RunStatus.RUNNING ? RunStatus.STOPPED : run.status();
  }

  /** A row for each event, and one for each study that has none. */
  private Table<SweptEvent> table(UnaryOperator<String> text, DoubleFunction<String> number) {
    List<SweptEvent> rows = new ArrayList<>();
    for (SweptRun run : runs) {
      List<PointSummary> events = run.results().events();
      events.forEach(point -> rows.add(new SweptEvent(run, point)));
      if (events.isEmpty()) {
        rows.add(new SweptEvent(run, null));
      }
    }
    String name = sweep.parameter() + (COLUMNS.contains(sweep.parameter()) ? "_" : "");
    Table<SweptEvent> table =
        new Table<>(rows)
            .column(text.apply(name), row -> number.apply(row.run.value()))
            .column("status", row -> Spelling.of(row.run.status()))
            .column("kind", row -> row.ofEvent(event -> event.kind().label()))
            .column("branch", row -> row.ofPoint(point -> point.id().branch()))
            .column("parameter", row -> row.ofEvent(event -> text.apply(event.parameter())))
            .column("value", row -> row.ofEvent(event -> number.apply(event.value())));
    if (rows.stream().anyMatch(SweptEvent::hasUncertainty)) {
      table.column(
          "uncertainty",
          SweptEvent::hasUncertainty,
          row -> row.ofEvent(event -> number.apply(event.uncertainty())));
    }
    if (rows.stream().anyMatch(SweptEvent::isSpanwise)) {
      table.column(
          "wavenumber",
          SweptEvent::isSpanwise,
          row -> row.ofPoint(point -> number.apply(point.wavenumber())));
    }
    return table
        .column("period", row -> row.ofEvent(e -> e.period() > 0 ? number.apply(e.period()) : ""))
        .column("file", row -> row.ofPoint(p -> text.apply(row.run.folder() + "/" + p.file())));
  }

  private Json toJson(SweptRun run) {
    return new Json()
        .put("value", run.value())
        .put("folder", run.folder())
        .put("status", run.status())
        .put("events", ResultJson.events(run.results()));
  }
}
