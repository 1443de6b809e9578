package org.floq.cli.internal.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.refine.DegreeRefinement;
import org.floq.cli.internal.refine.GridRefinement;
import org.floq.core.spi.input.BadInputException;
import org.floq.krylov.ConvergenceException;
import org.floq.report.spi.Report;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.RunFolder;
import org.floq.runs.spi.store.RunWriter;
import org.floq.runs.spi.store.RunWriters;
import org.floq.sem2d.spi.SpectralElements;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code floq refine}. */
@Command(
    name = "refine",
    description = {
      "Locate a run's events again: to an accuracy, at other degrees, or on other grids.",
      "Each is kept as it is found, so the same command resumes, and more can be added later."
    },
    footer = {
      "%nExamples:",
      "  floq refine cavity-run --accuracy 1e-3",
      "  floq refine elements-run --degrees 9,10",
      "  floq refine cavity-run --grids 192,256",
      "  floq refine cavity-run --grids 384 --events hopf"
    })
final class RefineCommand implements Runnable {
  @Parameters(paramLabel = "DIR", description = "The run folder of a flow.")
  private Path folder = Path.of("");

  @Option(
      names = "--accuracy",
      paramLabel = "E",
      description =
          "Find the flow's own events to this relative error, with any that the run's grid missed.")
  private @Nullable Double accuracy;

  @Option(
      names = "--degrees",
      split = ",",
      paramLabel = "P",
      description =
          "For a run on spectral elements: degrees from "
              + SpectralElements.LOWEST_DEGREE
              + " to "
              + SpectralElements.HIGHEST_DEGREE
              + ". Three give an error bar.")
  private List<Integer> degrees = new ArrayList<>();

  @Option(
      names = "--grids",
      split = ",",
      paramLabel = "N",
      description =
          "For finite volumes: 192 is nx, in the proportions of the run's grid; 192x576 gives both.")
  private List<String> grids = new ArrayList<>();

  @Option(
      names = "--events",
      split = ",",
      paramLabel = "EVENT",
      description = "Kinds, such as hopf, or numbers from 1; by default all.")
  private List<String> events = new ArrayList<>();

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public void run() {
    checkOptions();
    Console console = output.apply();
    RunFolder origin = RunFolder.open(folder, ignored -> {});
    if (origin.request().isCurve()) {
      throw new BadInputException(
          folder
              + " holds a curve, which is refined as it is followed. Run 'floq track' with --accuracy, or for ODEs with --tolerance.");
    }
    if (origin.model().grid().isEmpty()) {
      throw new BadInputException(
          folder + " holds a system of ODEs, which has no grid. Refine it with --tolerance.");
    }
    if (accuracy != null) {
      new AccuracyRefinement(origin, console, output).run(accuracy);
      return;
    }
    try (RunWriter run = RunWriters.amend(folder, console::warn)) {
      BiConsumer<Model, Boolean> memoryCheck =
          (model, orbit) -> MemoryCheck.require(model, run.request().settings(), orbit);
      if (degrees.isEmpty()) {
        GridRefinement refinement = new GridRefinement(run, grids, events, console);
        refinement.forEachPendingModel(memoryCheck);
        refinement.run(output.json());
      } else {
        DegreeRefinement refinement = new DegreeRefinement(run, degrees, events, console);
        refinement.forEachPendingModel(memoryCheck);
        withReport(run, console, () -> refinement.run(output.json()));
      }
    }
  }

  /**
   * Does work that changes a run's events, and then brings its report up to date, if it has one.
   */
  static void withReport(RunWriter run, Console console, Runnable work) {
    try {
      work.run();
    } catch (ConvergenceException e) {
      refreshReport(run, console);
      throw e;
    }
    refreshReport(run, console);
  }

  private static void refreshReport(RunWriter run, Console console) {
    if (Files.exists(Report.page(run.path()))) {
      RunOutputOptions.writeReport(run, false, console);
    }
  }

  private void checkOptions() {
    List<String> given = new ArrayList<>();
    if (accuracy != null) {
      given.add("--accuracy");
    }
    if (!degrees.isEmpty()) {
      given.add("--degrees");
    }
    if (!grids.isEmpty()) {
      given.add("--grids");
    }
    if (given.isEmpty()) {
      throw new BadInputException(
          "Say how to refine the run: give --accuracy, --degrees or --grids.");
    }
    if (given.size() > 1) {
      throw new BadInputException(
          String.join(" and ", given) + " exclude each other. Give only one.");
    }
    if (accuracy != null && !events.isEmpty()) {
      throw new BadInputException(
          "--accuracy looks along whole branches and refines every event. Leave out --events.");
    }
    for (int degree : degrees) {
      OptionValues.within(
          "--degrees", degree, SpectralElements.LOWEST_DEGREE, SpectralElements.HIGHEST_DEGREE);
    }
  }
}
