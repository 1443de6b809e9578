package org.floq.cli.internal.command;

import java.nio.file.Path;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.slurm.ArrayTask;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code floq slurm-task}, which the scripts of {@code floq slurm} call. */
@Command(
    name = "slurm-task",
    hidden = true,
    description = "Compute the multipliers of one task's share of a run's points.")
final class SlurmTaskCommand implements Runnable {
  @Parameters(paramLabel = "DIR", description = "The run folder.")
  private Path folder = Path.of("");

  @Option(names = "--task", paramLabel = "K", description = "This task's index, from 0.")
  private int task;

  @Option(names = "--tasks", paramLabel = "N", description = "How many tasks share the points.")
  private int tasks = 1;

  @Mixin private StabilityOptions stability = new StabilityOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public void run() {
    OptionValues.within(
        "--task", task, 0, OptionValues.within("--tasks", tasks, 1, SlurmOptions.MOST_TASKS) - 1);
    Console console = output.apply();
    RunFolder run = RunFolder.open(folder, console::warn);
    int multipliers = stability.count();
    if (multipliers > 0) {
      MemoryCheck.require(
          onItsMesh(run), run.request().withMultipliers(multipliers).settings(), true);
      new ArrayTask(run, multipliers, console).run(task, tasks);
    }
  }

  /** A mesh that floq has chosen is known only from the points. */
  private static Model onItsMesh(RunFolder run) {
    Model model = run.model();
    if (model.accuracy().isEmpty()) {
      return model;
    }
    return run.results().points().stream()
        .findFirst()
        .map(point -> model.on(point.requireMesh().elements()))
        .orElse(model);
  }
}
