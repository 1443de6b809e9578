package org.floq.cli.internal.slurm;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.floq.cli.internal.console.TextTable;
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

/** The events of all the studies of a sweep, however far each has got. */
public final class SweepSummary {
  private static final List<String> COLUMNS =
      List.of("status", "kind", "branch", "parameter", "value", "period", "file");

  private final Path folder;
  private final ParameterSweep sweep;
  private final List<SweptRun> runs = new ArrayList<>();

  private record SweptRun(double value, RunStatus status, Results results) {}

  /** Reads the studies, which were to have so many multipliers. */
  public SweepSummary(Path folder, ParameterSweep sweep, int multipliers, Consumer<String> warn) {
    this.folder = folder;
    this.sweep = sweep;
    for (double value : sweep.values()) {
      Path path = folder.resolve(sweep.folder(value));
      try {
        RunFolder run = RunFolder.open(path, warn);
        Results results = run.results();
        runs.add(new SweptRun(value, status(run, multipliers), results));
      } catch (BadInputException e) {
        warn.accept(String.valueOf(e.getMessage()));
        runs.add(new SweptRun(value, RunStatus.FAILED, Results.none(0)));
      }
    }
  }

  /** The folders of the studies that are incomplete. */
  public List<String> unfinished() {
    return runs.stream()
        .filter(run -> run.status() != RunStatus.FINISHED)
        .map(run -> sweep.folder(run.value()))
        .toList();
  }

  public void write() {
    JsonObject json = new JsonObject();
    json.addProperty("format", Results.FORMAT);
    json.addProperty("parameter", sweep.parameter());
    json.add("studies", Json.array(runs, this::toJson));
    AtomicFile.write(folder.resolve("sweep.json"), Json.document(json));
    StringBuilder csv = new StringBuilder(Csv.row(headings().stream().map(Csv::text).toList()));
    rows(true).forEach(row -> csv.append(Csv.row(row)));
    AtomicFile.write(folder.resolve("sweep.csv"), csv.toString());
  }

  public String text() {
    TextTable table = new TextTable(headings());
    rows(false).forEach(table::add);
    return table.toString();
  }

  /** The first job leaves a finished run too, though without the orbits' events. */
  private static RunStatus status(RunFolder run, int multipliers) {
    boolean unexamined = run.status() == RunStatus.FINISHED && multipliers > 0 && !run.examined();
    return unexamined || run.status() == RunStatus.RUNNING ? RunStatus.STOPPED : run.status();
  }

  private List<String> headings() {
    String name = sweep.parameter();
    List<String> headings = new ArrayList<>(List.of(COLUMNS.contains(name) ? name + "_" : name));
    headings.addAll(COLUMNS);
    return headings;
  }

  /** A row for each event, and one for each study that has none. */
  private List<List<String>> rows(boolean csv) {
    List<List<String>> rows = new ArrayList<>();
    for (SweptRun run : runs) {
      String value = number(run.value(), csv);
      String status = Spelling.of(run.status());
      if (run.results().events().isEmpty()) {
        rows.add(List.of(value, status, "", "", "", "", "", ""));
      }
      for (PointSummary point : run.results().events()) {
        Event event = point.requireEvent();
        String file = sweep.folder(run.value()) + "/" + point.file();
        rows.add(
            List.of(
                value,
                status,
                event.kind().label(),
                Integer.toString(point.id().branch()),
                csv ? Csv.text(event.parameter()) : event.parameter(),
                number(event.value(), csv),
                event.period() > 0 ? number(event.period(), csv) : "",
                csv ? Csv.text(file) : file));
      }
    }
    return rows;
  }

  private static String number(double value, boolean csv) {
    return csv ? Csv.number(value) : TextTable.digits(value, 10);
  }

  private JsonElement toJson(SweptRun run) {
    JsonObject json = new JsonObject();
    json.addProperty("value", run.value());
    json.addProperty("folder", sweep.folder(run.value()));
    json.addProperty("status", Spelling.of(run.status()));
    json.add("events", ResultJson.events(run.results()));
    return json;
  }
}
