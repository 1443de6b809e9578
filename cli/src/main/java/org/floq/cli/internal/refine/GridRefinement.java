package org.floq.cli.internal.refine;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.console.StopHandler;
import org.floq.core.spi.Study;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.krylov.ConvergenceException;
import org.floq.runs.spi.model.GridSize;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.ResultJson;
import org.floq.runs.spi.store.RunStatus;
import org.floq.runs.spi.store.RunWriter;

/** Carries the events of a run from grid to grid, and keeps each as it is found. */
public final class GridRefinement {
  private final RunWriter run;
  private final Console console;
  private final GridRuns gridRuns;
  private final GridSize baseGrid;
  private final List<GridSequence> sequences;
  private final List<GridSequence> chosen;
  private final List<GridSize> grids;

  /**
   * Reads what earlier passes have left.
   *
   * @param grids the words of the option --grids
   * @param events kinds or numbers of events; none for all
   */
  public GridRefinement(RunWriter run, List<String> grids, List<String> events, Console console) {
    if (run.model().elements().isPresent()) {
      throw new BadInputException(
          "--grids is for finite volumes, and "
              + run.path()
              + " is on spectral elements. Refine it with --degrees or --accuracy.");
    }
    this.run = run;
    this.console = console;
    gridRuns = new GridRuns(run);
    baseGrid = run.model().grid().orElseThrow();
    sequences =
        run.results().events().stream().map(event -> new GridSequence(baseGrid, event)).toList();
    List<PointId> named = EventSelection.of(run, events, console);
    chosen = sequences.stream().filter(sequence -> named.contains(sequence.id())).toList();
    this.grids =
        grids.stream()
            .map(text -> GridComparison.parse(text, baseGrid))
            .distinct()
            .sorted(GridComparison.nearestTo(baseGrid))
            .toList();
    for (GridSize grid : gridRuns.grids()) {
      for (PointSummary stored : gridRuns.events(grid, console::warn)) {
        sequences.forEach(sequence -> sequence.addIfSameEvent(grid, stored));
      }
    }
  }

  /**
   * Passes on each model that has yet to be solved, and whether it is for an orbit. No arrays are
   * allocated.
   */
  public void forEachPendingModel(BiConsumer<Model, Boolean> check) {
    for (GridSequence sequence : chosen) {
      for (GridSize grid : missing(sequence)) {
        check.accept(gridRuns.model(grid), sequence.baseEvent().isOrbit());
      }
    }
  }

  /**
   * Locates what is missing, and prints the results.
   *
   * @throws ConvergenceException at the end, if an event was not found on some grid
   */
  public void run(boolean json) {
    StopHandler.during(() -> locateMissing(json), reason -> stop(reason, json));
  }

  private void locateMissing(boolean json) {
    List<String> failures = new ArrayList<>();
    try {
      sequences.stream().filter(GridSequence::refined).forEach(this::annotateEvent);
      int total = chosen.stream().mapToInt(sequence -> missing(sequence).size()).sum();
      int tried = 0;
      for (GridSequence sequence : chosen) {
        for (GridSize grid : missing(sequence)) {
          console.progress("The " + sequence.name() + " on " + grid, (double) tried++ / total);
          locate(sequence, grid).ifPresent(failures::add);
        }
      }
      print(json);
    } finally {
      console.endProgress();
    }
    if (!failures.isEmpty()) {
      throw new ConvergenceException(
          String.join("\n", failures)
              + "\nThe rest is kept. Try a grid in between; on a coarse one the event may not exist.");
    }
  }

  private List<GridSize> missing(GridSequence sequence) {
    return grids.stream().filter(grid -> !sequence.has(grid)).toList();
  }

  /** Locates an event on one grid, and gives the reason if it is not found there. */
  private Optional<String> locate(GridSequence sequence, GridSize grid) {
    GridSize from = sequence.nearest(grid);
    Optional<Point> known =
        from.equals(baseGrid) ? run.recall(sequence.id()) : gridRuns.point(from, sequence.id());
    if (known.isEmpty()) {
      throw new BadInputException(run.path() + " has changed. Run the same command again.");
    }
    try (RunWriter folder = gridRuns.open(grid, ignored -> {})) {
      folder.begin(false);
      try {
        Point found =
            Study.relocate(known.get(), folder.model().smallest(), run.request().settings());
        store(sequence, grid, found, folder);
        return Optional.empty();
      } catch (ConvergenceException e) {
        String reason = "On " + grid + ", from " + from + ": " + e.getMessage();
        run.log("refine: " + reason);
        run.flush();
        folder.end(RunStatus.FAILED);
        console.milestone("The " + sequence.name() + " was not found on " + grid);
        return Optional.of(reason);
      }
    }
  }

  private synchronized void store(
      GridSequence sequence, GridSize grid, Point found, RunWriter folder) {
    PointSummary summary = PointSummary.of(found);
    folder.store(summary, found);
    folder.end(RunStatus.FINISHED);
    sequence.addIfSameEvent(grid, summary);
    String line = "The " + sequence.name() + " on " + grid + ": " + sequence.value(grid);
    run.log("refine: " + line);
    annotateEvent(sequence);
    console.milestone(line);
  }

  /** A key without a value is left out, unless it has an earlier value to replace. */
  private synchronized void annotateEvent(GridSequence sequence) {
    JsonObject earlier = run.results().notes().getOrDefault(sequence.id(), new JsonObject());
    JsonObject keys = sequence.toJson();
    keys.entrySet().removeIf(key -> key.getValue().isJsonNull() && !earlier.has(key.getKey()));
    run.annotate(sequence.id(), keys);
  }

  private synchronized void print(boolean json) {
    String tables = chosen.stream().map(GridSequence::text).collect(Collectors.joining("\n"));
    console.print(json ? ResultJson.text(run.results()) : Console.printable(tables));
  }

  /** Holds the monitor to the end, so that no write starts meanwhile. */
  private synchronized void stop(String reason, boolean json) {
    print(json);
    console.tell("floq: stopped by " + reason + ". Run the same command again to go on.");
    StopHandler.halt();
  }
}
