package org.floq.cli.internal.command;

import java.util.LinkedHashMap;
import java.util.Map;
import org.floq.cavity.spi.Disturbance;
import org.floq.cavity.spi.FlowEquations;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.StartingGuess;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The disturbance without which a simulated flow would stay in an unstable state. */
final class DisturbanceOptions {
  private static final double USUAL_SIZE = 1e-6;
  private static final long USUAL_SEED = 1;

  @Option(
      names = "--disturbance",
      paramLabel = "A",
      description =
          "The size of a random disturbance of a flow's start; 0 for none. By default 1e-6 from rest or a steady state, and else 0.")
  private @Nullable Double size;

  @Option(names = "--seed", paramLabel = "N", description = "The disturbance's seed (default 1).")
  private @Nullable Long seed;

  /** The start with its disturbance. */
  InitialCondition applyTo(InitialCondition start, Model model) {
    if (!(model.equations() instanceof FlowEquations flow)) {
      if (size != null || seed != null) {
        throw new BadInputException(
            "--disturbance and --seed are for flows. Move an ODE's start with --start.");
      }
      return start;
    }
    Map<String, String> options = new LinkedHashMap<>(start.options());
    if (size != null) {
      if (!(size >= 0 && size <= 1)) {
        throw new BadInputException("--disturbance must be from 0 to 1, not " + size + ".");
      }
      options.put("--disturbance", Spelling.exact(size));
    }
    if (seed != null) {
      options.put("--seed", seed.toString());
    }
    double usual = seed != null || !inMotion(start.start()) ? USUAL_SIZE : 0;
    var disturbance =
        new Disturbance(size == null ? usual : size, seed == null ? USUAL_SEED : seed);
    double[] state = disturbance.addedTo(flow, start.wholeState());
    return new InitialCondition(flow, new StartingGuess(state, 0, null), start.time(), options);
  }

  /** Whether the start is an orbit or the end of another simulation, which goes on as it is. */
  private static boolean inMotion(StartingGuess start) {
    Solution stored = start.stored();
    return stored == null ? start.state() != null : stored.isOrbit();
  }
}
