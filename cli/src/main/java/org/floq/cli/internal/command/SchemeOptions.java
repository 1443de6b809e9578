package org.floq.cli.internal.command;

import org.floq.core.Collocation;
import org.floq.core.InputException;
import org.floq.core.PhaseCondition;
import org.floq.core.internal.study.Settings;
import org.floq.core.internal.time.Family;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How orbits and their multipliers are computed. */
public final class SchemeOptions {
  private static final int MOST_RESOLUTION = 100_000;

  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      description = "The time scheme: fourier, chebyshev or fd. By default floq chooses.")
  private @Nullable Family family;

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
  private @Nullable Collocation collocation;

  @Option(
      names = "--phase",
      paramLabel = "WHICH",
      description = "The phase condition: integral (default) or component.")
  private @Nullable PhaseCondition phase;

  @Mixin private StabilityOptions stability = new StabilityOptions();

  public Settings settings() {
    return settings(null);
  }

  /** The settings, in which -n without --scheme means the {@code implied} scheme. */
  Settings settings(@Nullable Family implied) {
    Family scheme = family == null && resolution != null ? implied : family;
    int n = 0;
    if (resolution != null) {
      if (scheme == null) {
        throw new InputException("-n needs a --scheme: fourier, chebyshev or fd.");
      }
      n = Values.within("-n", resolution, scheme == Family.FOURIER ? 1 : 3, MOST_RESOLUTION);
    }
    if (tolerance != null && (tolerance < 1e-15 || tolerance >= 1)) {
      throw new InputException("--tolerance must be from 1e-15 to below 1, not " + tolerance + ".");
    }
    return new Settings(
        scheme,
        n,
        collocation == null ? Settings.DEFAULT.collocation() : collocation,
        phase == null ? Settings.DEFAULT.phase() : phase,
        tolerance == null ? 0 : tolerance,
        stability.count());
  }

  /** Whether the user has asked for anything about the orbit itself. */
  boolean given() {
    return family != null
        || resolution != null
        || tolerance != null
        || collocation != null
        || phase != null;
  }
}
