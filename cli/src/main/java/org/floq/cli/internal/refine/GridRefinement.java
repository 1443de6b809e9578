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
import org.floq.krylov.ConvergenceException;
import org.floq.runs.spi.model.FlowModel;
import org.floq.runs.spi.model.GridSize;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.result.PointKind;
import org.floq.runs.spi.result.PointSummary;
import org.floq.runs.spi.result.ResultJson;
import org.floq.runs.spi.result.RunStatus;
import org.floq.runs.spi.store.RunWriter;

/** Carries the events of a run from grid to grid, and keeps each as it is found. */
public final class GridRefinement {
  private final RunWriter run;
  private final Console console;
  private final GridRuns annex;
  private final GridSize home;
  private final List<GridSequence> ladders;
  private final List<GridSequence> chosen;
  private final List<GridSize> grids;

  /**
   * Reads what earlier passes have left.
   *
   * @param grids as {@link GridComparison#parse} reads them
   * @param events kinds or numbers of events; none for all
   */
  public GridRefinement(RunWriter run, List<String> grids, List<String> events, Console console) {
    if (!(run.model() instanceof FlowModel flow)) {
      throw new BadInputException(
          run.path() + " holds a system of ODEs, which has no grid. Refine it with --tolerance.");
    }
    this.run = run;
    this.console = console;
    annex = new GridRuns(run);
    home = new GridSize(flow.definition().nx(), flow.definition().ny());
    ladders = run.results().events().stream().map(event -> new GridSequence(home, event)).toList();
    if (ladders.isEmpty()) {
      throw new BadInputException(
          run.path() + " has no event to refine. Run floq continue over a range that has one.");
    }
    chosen = EventSelection.of(ladders, events);
    this.grids =
        grids.stream()
            .map(text -> GridComparison.parse(text, home))
            .distinct()
            .sorted(GridComparison.nearestTo(home))
            .toList();
    for (GridSize cells : annex.grids()) {
      for (PointSummary stored : annex.events(cells, console::warn)) {
        ladders.forEach(ladder -> ladder.offer(cells, stored));
      }
    }
  }

  /** Shows each model that has yet to be solved, and whether for an orbit. None is allocated. */
  public void preview(BiConsumer<Model, Boolean> check) {
    for (GridSequence ladder : chosen) {
      for (GridSize cells : missing(ladder)) {
        check.accept(annex.model(cells), ladder.origin().kind() == PointKind.ORBIT);
      }
    }
  }

  /**
   * Locates what is missing, and prints the results.
   *
   * @throws ConvergenceException at the end, if an event was not found on some grid
   */
  public void run(boolean json) {
    List<String> failures = new ArrayList<>();
    StopHandler.handleWith(reason -> stop(reason, json));
    try {
      ladders.stream().filter(GridSequence::refined).forEach(this::publish);
      int total = chosen.stream().mapToInt(ladder -> missing(ladder).size()).sum();
      int tried = 0;
      for (GridSequence ladder : chosen) {
        for (GridSize cells : missing(ladder)) {
          console.progress("The " + ladder.name() + " on " + cells, (double) tried++ / total);
          attempt(ladder, cells).ifPresent(failures::add);
        }
      }
      print(json);
    } finally {
      console.endProgress();
      StopHandler.release();
    }
    if (!failures.isEmpty()) {
      throw new ConvergenceException(
          String.join("\n", failures)
              + "\nThe rest is kept. Try a grid in between; on a coarse one the event may not exist.");
    }
  }

  private List<GridSize> missing(GridSequence ladder) {
    return grids.stream().filter(cells -> !ladder.has(cells)).toList();
  }

  /** Gives the reason if the event is not found. */
  private Optional<String> attempt(GridSequence ladder, GridSize cells) {
    GridSize from = ladder.nearest(cells);
    Point known =
        (from.equals(home) ? run.recall(ladder.id()) : annex.point(from, ladder.id()))
            .orElseThrow(
                () ->
                    new BadInputException(
                        run.path() + " has changed. Run the same command again."));
    try (RunWriter folder = annex.open(cells, told -> {})) {
      folder.begin(false);
      try {
        Point found = Study.relocate(known, folder.model().smallest(), run.request().settings());
        keep(ladder, cells, found, folder);
        return Optional.empty();
      } catch (ConvergenceException e) {
        String reason = "On " + cells + ", from " + from + ": " + e.getMessage();
        run.log("refine: " + reason);
        run.flush();
        folder.end(RunStatus.FAILED);
        console.milestone("The " + ladder.name() + " was not found on " + cells);
        return Optional.of(reason);
      }
    }
  }

  private synchronized void keep(
      GridSequence ladder, GridSize cells, Point found, RunWriter folder) {
    PointSummary summary = PointSummary.of(found);
    folder.store(summary, found);
    folder.end(RunStatus.FINISHED);
    ladder.offer(cells, summary);
    String line = "The " + ladder.name() + " on " + cells + ": " + ladder.value(cells);
    run.log("refine: " + line);
    publish(ladder);
    console.milestone(line);
  }

  /** A key without a value is left out, unless it has an earlier value to replace. */
  private synchronized void publish(GridSequence ladder) {
    JsonObject earlier = run.results().notes().getOrDefault(ladder.id(), new JsonObject());
    JsonObject keys = ladder.keys();
    keys.entrySet().removeIf(key -> key.getValue().isJsonNull() && !earlier.has(key.getKey()));
    run.annotate(ladder.id(), keys);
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
