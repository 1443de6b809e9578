package org.floq.cli.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.console.StopHandler;
import org.floq.core.spi.AccurateStudy;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.krylov.ConvergenceException;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.ResultJson;
import org.floq.runs.spi.store.RunWriter;

/**
 * Finds the events of a run on spectral elements again at other degrees, and keeps them in place.
 */
public final class DegreeRefinement {
  private final RunWriter run;
  private final Console console;
  private final List<PointId> chosen;
  private final List<Integer> degrees;

  /**
   * Checks the request against the run.
   *
   * @param events kinds or numbers of events; none for all
   */
  public DegreeRefinement(
      RunWriter run, List<Integer> degrees, List<String> events, Console console) {
    if (run.model().elements().isEmpty()) {
      throw new BadInputException(
          "--degrees is for spectral elements, and "
              + run.path()
              + " is on finite volumes. Refine it with --accuracy, such as 1e-3, or with --grids.");
    }
    this.run = run;
    this.console = console;
    this.degrees = degrees;
    chosen = EventSelection.of(run, events, console);
  }

  /**
   * Passes on each model that has yet to be solved, and whether it is for an orbit. No arrays are
   * allocated.
   */
  public void forEachPendingModel(BiConsumer<Model, Boolean> check) {
    for (PointId id : chosen) {
      PointSummary event = sequence(id).point();
      for (int degree : sequence(id).missing(degrees)) {
        // Every solve starts from the stored solution, which is that of the highest degree.
        int highest = Math.max(degree, event.requireMesh().degree());
        check.accept(
            run.model().on(event.requireMesh().elements().withDegree(highest)), event.isOrbit());
      }
    }
  }

  /**
   * Locates what is missing, and prints the results.
   *
   * @throws ConvergenceException at the end, if an event was not found at some degree
   */
  public void run(boolean json) {
    StopHandler.during(() -> locateMissing(json), reason -> stop(reason, json));
  }

  private void locateMissing(boolean json) {
    List<String> failures = new ArrayList<>();
    try {
      int total = chosen.stream().mapToInt(id -> sequence(id).missing(degrees).size()).sum();
      int tried = 0;
      for (PointId id : chosen) {
        for (int degree : sequence(id).missing(degrees)) {
          console.progress(
              "The " + sequence(id).name() + " at degree " + degree, (double) tried++ / total);
          locate(id, degree).ifPresent(failures::add);
        }
      }
      run.flush();
      print(json);
    } finally {
      console.endProgress();
    }
    if (!failures.isEmpty()) {
      throw new ConvergenceException(
          String.join("\n", failures)
              + "\nThe rest is kept. Try a degree in between; at a low one the event may not exist.");
    }
  }

  /** Locates an event at one degree, and gives the reason if it is not found there. */
  private Optional<String> locate(PointId id, int degree) {
    String name = "The " + sequence(id).name();
    Point known =
        run.recall(id)
            .orElseThrow(
                () ->
                    new BadInputException(
                        run.path() + " has changed. Run the same command again."));
    try {
      AccurateStudy.refine(known, List.of(degree), run.request().settings(), new InPlace());
      tell(name + " at degree " + degree + ": " + sequence(id).value(degree));
      return Optional.empty();
    } catch (ConvergenceException e) {
      tell(name + " was not found at degree " + degree);
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  private synchronized void tell(String line) {
    run.log("refine: " + line);
    run.flush();
    console.milestone(line);
  }

  private synchronized void store(Point point) {
    run.store(PointSummary.of(point), point);
    run.flush();
  }

  private DegreeSequence sequence(PointId id) {
    return new DegreeSequence(
        run.results().events().stream()
            .filter(event -> event.id().equals(id))
            .findFirst()
            .orElseThrow());
  }

  private synchronized void print(boolean json) {
    String tables =
        chosen.stream().map(id -> sequence(id).text()).collect(Collectors.joining("\n"));
    console.print(json ? ResultJson.text(run.results()) : Console.printable(tables));
  }

  /** Holds the monitor to the end, so that no write starts meanwhile. */
  private synchronized void stop(String reason, boolean json) {
    print(json);
    console.tell("floq: stopped by " + reason + ". Run the same command again to go on.");
    StopHandler.halt();
  }

  /** Puts each refined event in the place of the run's. */
  private final class InPlace implements Journal {
    @Override
    public Optional<Point> recall(PointId id) {
      return run.recall(id);
    }

    @Override
    public void record(Point point) {
      store(point);
    }
  }
}
