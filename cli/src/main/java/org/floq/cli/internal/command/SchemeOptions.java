package org.floq.cli.internal.command;

import java.util.Objects;
import java.util.stream.Stream;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.SchemeFamily;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How orbits and their multipliers are computed. */
final class SchemeOptions {
  private static final int MOST_RESOLUTION = 100_000;

  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      description = "The time scheme: fourier, chebyshev or fd. By default floq chooses.")
  private @Nullable SchemeFamily family;

  @Option(
      names = "-n",
      paramLabel = "N",
      description = "Its harmonics, degree or steps. By default as many as the tolerance needs.")
  private @Nullable Integer resolution;

  @Option(
      names = "--tolerance",
      paramLabel = "E",
      description = "The relative error of the time scheme to refine to.")
  private @Nullable Double tolerance;

  @Option(
      names = "--collocation",
      paramLabel = "WHICH",
      description = "Chebyshev collocation at the first or the last (default) points.")
  private @Nullable CollocationPoints collocation;

  @Option(
      names = "--phase",
      paramLabel = "WHICH",
      description = "The phase condition: integral (default) or component.")
  private @Nullable PhaseConstraint phase;

  @Mixin private StabilityOptions stability = new StabilityOptions();

  SolverSettings settings() {
    return settings(null);
  }

  /** The settings, in which -n without --scheme means the {@code implied} scheme. */
  SolverSettings settings(@Nullable SchemeFamily implied) {
    SchemeFamily scheme = family == null && resolution != null ? implied : family;
    if (resolution != null && scheme == null) {
      throw new BadInputException("-n needs a --scheme: fourier, chebyshev or fd.");
    }
    int least = scheme == SchemeFamily.FOURIER ? 1 : 3;
    int n = resolution == null ? 0 : OptionValues.within("-n", resolution, least, MOST_RESOLUTION);
    if (tolerance != null && (tolerance < 1e-15 || tolerance >= 1)) {
      throw new BadInputException(
          "--tolerance must be from 1e-15 to below 1, not " + tolerance + ".");
    }
    return new SolverSettings(
        scheme,
        n,
        collocation == null ? SolverSettings.DEFAULT.collocation() : collocation,
        phase == null ? SolverSettings.DEFAULT.phase() : phase,
        tolerance == null ? 0 : tolerance,
        stability.count());
  }

  /** Whether the user has asked for anything about the orbit itself. */
  boolean given() {
    return Stream.of(family, resolution, tolerance, collocation, phase).anyMatch(Objects::nonNull);
  }
}
