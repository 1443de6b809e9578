package org.floq.core.internal.solve;

import java.util.Locale;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.time.SchemeFamily;

/** The finest fixed resolution in time that can be served. */
public final class ResolutionLimit {
  /** A spectral scheme couples all its slices, so its work grows as the cube of their number. */
  private static final int MOST_SPECTRAL = 4000;

  /** The bytes, over n², of the transforms between n harmonics and their times. */
  private static final double TRANSFORMS = 320;

  /** The same for the complex transforms of the modes that Hill's method refines at once. */
  private static final double HILL_TRANSFORMS = 3000;

  /** The bytes of Newton's and GMRES's vectors, for each unknown of each slice. */
  private static final double VECTORS = 400;

  private ResolutionLimit() {}

  /**
   * Refuses a resolution that is too fine for the scheme, or for a heap of so many bytes.
   *
   * @param multipliers whether the multipliers are computed in that scheme too
   */
  public static void check(
      Equations equations, SchemeFamily family, int resolution, boolean multipliers, long heap) {
    int most = family == SchemeFamily.FD ? resolution : Math.min(resolution, MOST_SPECTRAL);
    int allowed = most;
    boolean direct = SolverStrategy.of(equations).factorsJacobian();
    while (most > 1 && bytes(equations.dimension(), direct, family, most, multipliers) > heap) {
      most -= Math.max(1, most / 100);
    }
    if (most < resolution) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "A resolution (-n) of %d is too fine for the %s scheme. Use at most %d%s, or leave it to floq.",
              resolution,
              family.name().toLowerCase(Locale.ROOT),
              most,
              most < allowed ? ", which fits the memory that floq has (FLOQ_MEMORY)" : ""));
    }
  }

  /** A low estimate, so that nothing which fits is refused. */
  private static double bytes(
      double d, boolean direct, SchemeFamily family, double n, boolean multipliers) {
    return switch (family) {
      case FOURIER -> (multipliers ? HILL_TRANSFORMS : TRANSFORMS) * n * n + VECTORS * d * n;
      case CHEBYSHEV -> 40 * n * n + (direct ? 24 * d * n * n : VECTORS * d * n);
      case FD -> (direct ? 16 * d * d : VECTORS * d) * n;
    };
  }
}
