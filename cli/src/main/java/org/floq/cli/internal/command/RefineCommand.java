package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.refine.GridRefinement;
import org.floq.runs.spi.store.RunWriter;
import org.floq.runs.spi.store.RunWriters;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code floq refine}. */
@Command(
    name = "refine",
    description = {
      "Locate a run's events on other grids, and extrapolate them.",
      "Each is kept as it is found, so the same command resumes, and more grids can be added later."
    },
    footer = {
      "%nExamples:",
      "  floq refine cavity-run --grids 192,256",
      "  floq refine cavity-run --grids 384 --events hopf"
    })
final class RefineCommand implements Runnable {
  @Parameters(paramLabel = "DIR", description = "The run folder of a flow.")
  private Path folder = Path.of("");

  @Option(
      names = "--grids",
      split = ",",
      required = true,
      paramLabel = "N",
      description = "192 is nx, in the proportions of the run's grid; 192x576 gives both.")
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
    Console console = output.apply();
    try (RunWriter run = RunWriters.amend(folder, console::warn)) {
      GridRefinement refinement = new GridRefinement(run, grids, events, console);
      refinement.forEachPendingModel(
          (model, orbit) -> MemoryCheck.require(model, run.request().settings(), orbit));
      refinement.run(output.json());
    }
  }
}
