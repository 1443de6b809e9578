package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.console.StudyText;
import org.floq.cli.internal.refine.ComparisonJson;
import org.floq.cli.internal.refine.EventMatching;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.study.StartingGuess;
import org.floq.krylov.ConvergenceException;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.SpaceRequest;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.ComparisonTable;
import org.floq.runs.spi.store.EventComparison;
import org.floq.runs.spi.store.EventComparison.Finding;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.Results;
import org.floq.runs.spi.store.RunFolder;
import org.floq.runs.spi.store.RunRequest;
import org.floq.runs.spi.store.RunStatus;
import org.floq.runs.spi.store.RunWriter;
import org.floq.runs.spi.store.RunWriters;

/**
 * {@code floq refine --accuracy}: the study that a run was asked for, done to an accuracy. A run
 * that has an accuracy goes on in place. Any other is left as it is, and is compared with a study
 * in a subfolder.
 */
final class AccuracyRefinement {
  private final Path folder;
  private final RunFolder origin;
  private final ContinuationPlan plan;
  private final Console console;
  private final OutputOptions output;

  AccuracyRefinement(RunFolder origin, Console console, OutputOptions output) {
    folder = origin.path();
    RunRequest request = origin.request();
    if (!request.command().equals("continue") || request.plan() == null) {
      throw new BadInputException(
          ("%s holds a result of floq %s, which has no branch to refine."
                  + " Give --accuracy to floq steady or floq orbit, with --from and the result's file.")
              .formatted(folder, request.command()));
    }
    this.origin = origin;
    this.console = console;
    this.output = output;
    plan = request.plan();
  }

  void run(double accuracy) {
    // Loading the model refuses an accuracy that is out of range.
    Model model = model(accuracy);
    if (origin.model().accuracy().isPresent()) {
      continueInPlace(resuming(model, origin));
      return;
    }
    Path subfolder = folder.resolve(EventComparison.FOLDER);
    try (RunWriter run = RunWriters.amend(folder, console::warn)) {
      Optional<RunFolder> earlier = RunFolder.find(subfolder, ignored -> {});
      compare(
          run,
          earlier.map(study -> resuming(model, study)).orElseGet(() -> starting(model)),
          subfolder);
    }
  }

  private void continueInPlace(Model model) {
    Studies studies = studies(model);
    try (RunWriter run = RunWriters.start(folder, request(model), model, console::warn)) {
      RefineCommand.withReport(
          run,
          console,
          () -> follow(studies, run, output.format(results -> StudyText.of(results, plan))));
    }
  }

  private void compare(RunWriter run, Model model, Path subfolder) {
    Studies studies = studies(model);
    double accuracy = model.accuracy().orElseThrow();
    if (!run.finished()) {
      console.warn(folder + " is unfinished, so events beyond its last points count as missed.");
    }
    if (run.request().settings().multipliers() == 0) {
      console.warn(
          folder + " was made with --multipliers 0, so orbits are not examined for events.");
    }
    try (RunWriter study = RunWriters.start(subfolder, request(model), model, console::warn)) {
      run.log(
          "refine: to an accuracy of "
              + Spelling.exact(accuracy)
              + ", in "
              + EventComparison.FOLDER);
      // The journal asks for the text however the study ends, so the run always has the latest.
      Function<Results, String> text =
          results -> {
            run.compare(EventMatching.compare(run.results(), results, plan, accuracy));
            return output.json()
                ? ComparisonJson.text(run.results(), results)
                : Console.printable(
                    ComparisonTable.of(run.results(), plan.parameter()).orElseThrow().text()
                        + "\nThe flow's branches are in the run folder "
                        + subfolder
                        + ".\n");
          };
      RefineCommand.withReport(run, console, () -> follow(studies, study, text));
    }
    requireAllExamined(Objects.requireNonNull(run.results().comparison()), accuracy);
  }

  private void follow(Studies studies, RunWriter writer, Function<Results, String> text) {
    RunJournal journal = new RunJournal(writer.request(), writer, console, text);
    journal.run(() -> studies.follow(plan, journal));
  }

  private static void requireAllExamined(EventComparison comparison, double accuracy) {
    int count = comparison.with(Finding.UNEXAMINED).size();
    if (count > 0) {
      throw new ConvergenceException(
          ("The flow's branches do not pass %d of the run's events, which are therefore not refined."
                  + " Run floq continue with --accuracy %s, and with --hopf all, a wider --range,"
                  + " or --from and the event's file.")
              .formatted(count, Spelling.exact(accuracy)));
    }
  }

  /** The study starts from the run's first point, and so on the same branch. */
  private Studies studies(Model model) {
    SolverSettings settings = origin.request().settings();

    Solution first =
        origin.ids().stream()
            .limit(1)
            .filter(id -> id.step() == 0 && id.branch() <= 1)
            .flatMap(id -> origin.point(id).stream())
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        folder
                            + " lacks its first point. Repeat the command that made it, and then refine it."))
            .solution();
    double period = first.equations().forced() ? first.period() : 0;
    StartingGuess start = new StartingGuess(null, period, first);
    Equations equations =
        first.equations().stateSector().symmetry() == SymmetryClass.NONE
            ? model.equations()
            : model.smallest();
    return new Studies(
        model, new InitialCondition(equations, start, 0, origin.request().options()), settings);
  }

  /** The model of a new study, whose first mesh must fit in the memory. */
  private Model starting(Model model) {
    return MemoryCheck.fitted(model, origin.request().settings(), true);
  }

  /**
   * The model of a study that goes on from an earlier one. That keeps its mesh, and its accuracy
   * too if it has reached a finer one than is asked for.
   */
  private Model resuming(Model asked, RunFolder earlier) {
    List<PointSummary> points = earlier.results().points();
    if (points.isEmpty() || !points.get(0).onElements()) {
      return starting(asked);
    }
    MemoryCheck.require(
        asked.on(points.get(0).requireMesh().elements()), origin.request().settings(), true);
    double had = earlier.model().accuracy().orElse(Double.POSITIVE_INFINITY);
    boolean finer = had < asked.accuracy().orElseThrow() && earlier.status() == RunStatus.FINISHED;
    return finer ? model(had) : asked;
  }

  private Model model(double accuracy) {
    return origin.request().model().withSpace(SpaceRequest.ofAccuracy(accuracy)).load();
  }

  private RunRequest request(Model model) {
    RunRequest own = origin.request();
    return new RunRequest(own.command(), model.source(), own.settings(), plan, own.options());
  }
}
