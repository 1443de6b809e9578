package org.floq.cli.internal.command;

import java.nio.file.Path;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.slurm.SweepSummary;
import org.floq.krylov.ConvergenceException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code floq slurm-summary}, which the scripts of {@code floq slurm} call. */
@Command(name = "slurm-summary", hidden = true, description = "Gather the events of a sweep.")
final class SlurmSummaryCommand implements Runnable {
  @Parameters(paramLabel = "DIR", description = "The folder of the sweep.")
  private Path folder = Path.of("");

  @Option(names = "--sweep", required = true, paramLabel = "NAME=V,V", description = "Its values.")
  private String sweep = "";

  @Mixin private StabilityOptions stability = new StabilityOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public void run() {
    Console console = output.apply();
    SweepSummary summary =
        new SweepSummary(folder, OptionValues.sweep(sweep), stability.count(), console::warn);
    summary.write();
    console.print(Console.printable(summary.text()));
    if (!summary.unfinished().isEmpty()) {
      throw new ConvergenceException(
          "These studies have not finished: %s. Their logs say why, and submit.sh takes them up again."
              .formatted(String.join(", ", summary.unfinished())));
    }
  }
}
