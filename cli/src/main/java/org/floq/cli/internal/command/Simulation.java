package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.floq.core.spi.TimeIntegration;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.time.StepObserver;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.Csv;
import org.floq.runs.spi.store.PointKind;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.ResultCollector;
import org.floq.runs.spi.store.TimeSeriesFile;

/** A time integration, on the whole domain so that the flow is free to break its symmetry. */
final class Simulation {
  private static final PointId STATE = new PointId(0, 0, 0);
  private static final long CHECKPOINT_NANOS = 5_000_000_000L;
  private static final long PROGRESS_NANOS = 200_000_000L;

  /** A step of 0 is adapted, and an {@code every} of 0 gives a row for each step. */
  record Schedule(double duration, double step, int order, double every) {}

  /** Sees a row of the series, and the state that it describes. */
  @FunctionalInterface
  private interface RowSink {
    void accept(String row, double time, double[] state);
  }

  private final Model model;
  private final Equations equations;
  private final InitialCondition guess;
  private final Schedule schedule;
  private final double end;
  private double lastRow;
  private long lastProgress = System.nanoTime();
  private long lastCheckpoint = System.nanoTime();

  Simulation(Model model, InitialCondition guess, Schedule schedule) {
    this.model = model;
    this.guess = guess;
    this.schedule = schedule;
    equations = model.equations();
    end = guess.time() + schedule.duration();
  }

  /** Hands the CSV to {@code out} line by line. */
  void print(RunJournal journal, Consumer<String> out) {
    double[] state = guess.wholeState();
    out.accept(header(state));
    double[] last =
        integrate(journal, guess.time(), state, true, (row, time, x) -> out.accept(row));
    recordState(journal, end, last);
  }

  /** Writes the series to a folder, with a state every few seconds from which to go on. */
  void store(RunJournal journal, ResultCollector collector, Path folder) {
    Optional<Point> stored = journal.recall(STATE);
    double reached =
        stored.isPresent() ? collector.results().summaries().get(0).time() : guess.time();
    try (TimeSeriesFile series =
        new TimeSeriesFile(folder, stored.map(point -> Csv.number(reached) + ","))) {
      boolean fresh = !series.resumed();
      double[] state = fresh ? guess.wholeState() : stored.orElseThrow().solution().slices();
      if (fresh) {
        series.append(header(state));
      }
      RowSink sink =
          (row, time, x) -> {
            series.append(row);
            if (System.nanoTime() - lastCheckpoint > CHECKPOINT_NANOS) {
              series.sync();
              recordState(journal, time, x);
            }
          };
      double[] last = integrate(journal, fresh ? guess.time() : reached, state, fresh, sink);
      series.sync();
      recordState(journal, end, last);
      series.complete();
    }
  }

  private double[] integrate(
      RunJournal journal, double from, double[] start, boolean firstRow, RowSink sink) {
    lastRow = firstRow ? Double.NEGATIVE_INFINITY : from;
    StepObserver observer =
        (time, state) -> {
          boolean due = schedule.every() == 0 || outputInterval(time) > outputInterval(lastRow);
          if (time > lastRow && (time == end || due)) {
            lastRow = time;
            sink.accept(row(time, state), time, state);
          }
          if (System.nanoTime() - lastProgress > PROGRESS_NANOS) {
            lastProgress = System.nanoTime();
            journal.progress(
                "time " + Spelling.digits(time, 6), (time - guess.time()) / schedule.duration());
          }
        };
    if (from >= end) {
      return start;
    }
    return new TimeIntegration(schedule.step(), schedule.order())
        .run(equations, from, start, end, observer);
  }

  /** How many times {@code every} has passed; a step that ends on a multiple counts as past it. */
  private double outputInterval(double time) {
    return Math.floor((time - guess.time()) / schedule.every() + 1e-6);
  }

  private String header(double[] state) {
    List<String> cells = new ArrayList<>(List.of("t"));
    model.valuesAt(guess.time(), state).keySet().forEach(name -> cells.add(Csv.text(name)));
    return Csv.row(cells);
  }

  private String row(double time, double[] state) {
    List<String> cells = new ArrayList<>(List.of(Csv.number(time)));
    model.valuesAt(time, state).values().forEach(value -> cells.add(Csv.number(value)));
    return Csv.row(cells);
  }

  private void recordState(RunJournal journal, double time, double[] state) {
    Solution solution = Solution.steady(equations, state.clone());
    Point point = new Point(STATE, solution, 0, model.valuesAt(time, state), null, null, null);
    journal.record(PointSummary.of(point, PointKind.STATE, time), point);
    lastCheckpoint = System.nanoTime();
  }
}
