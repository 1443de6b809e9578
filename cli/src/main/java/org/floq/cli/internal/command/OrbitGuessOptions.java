package org.floq.cli.internal.command;

import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Solution;
import org.floq.runs.spi.model.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A first guess at an orbit. */
final class OrbitGuessOptions {
  @Mixin private StateGuessOptions state = new StateGuessOptions();

  @Option(
      names = "--period",
      paramLabel = "T",
      description = "The orbit's period, roughly; for a forced system, the forcing period exactly.")
  private @Nullable Double period;

  InitialCondition guess(Model model) {
    InitialCondition guess = state.guess(model);
    if (period != null) {
      return guess.withPeriod(OptionValues.positive("--period", period));
    }
    if (!guess.equations().forced()) {
      return guess;
    }
    Solution stored = guess.start().stored();
    if (stored == null || !stored.isOrbit()) {
      throw new BadInputException(
          model.source().name()
              + " is forced, since t appears in it. Give the forcing period with --period.");
    }
    return guess.withPeriod(stored.period());
  }
}
