package org.floq.cli.internal.command;

import org.floq.core.spi.study.SolverSettings;
import picocli.CommandLine.Option;

/** How much of a spectrum is wanted. */
final class StabilityOptions {
  private static final int MOST = 1000;

  @Option(
      names = "--multipliers",
      paramLabel = "K",
      description =
          "How many leading multipliers or eigenvalues (default ${DEFAULT-VALUE}); 0 skips stability.")
  private int count = SolverSettings.DEFAULT.multipliers();

  int count() {
    return OptionValues.within("--multipliers", count, 0, MOST);
  }
}
