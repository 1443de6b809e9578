package org.floq.core.internal.stability.arnoldi;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.floq.core.internal.stability.steady.RightmostEigenvalues;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.ConvergenceException;

/**
 * A growing mode that is far faster than the orbit. A scheme that damps stiff modes damps this one
 * too, so the multipliers cannot show that it is missing. The Jacobian's own eigenvalues λ do.
 *
 * @param rate the largest |λ| of a growing mode, at the sampled phase where that is least
 * @param growth the largest real part of λ, likewise
 */
record FastInstability(double rate, double growth) {
  /** They are uneven, so that no symmetry of the orbit makes two alike. */
  private static final double[] PHASES = {0.11, 0.41, 0.79};

  /** The instability, if the Jacobian has one faster than a given rate at every sampled phase. */
  static Optional<FastInstability> along(
      Solution orbit, List<Sector> sectors, DoubleFunction<double[]> path, double resolvedRate) {
    double rate = Double.POSITIVE_INFINITY;
    double growth = Double.POSITIVE_INFINITY;
    for (double phase : PHASES) {
      List<Mode> growing = growing(sectors, phase * orbit.period(), path.apply(phase));
      rate =
          Math.min(
              rate,
              growing.stream()
                  .mapToDouble(m -> Math.hypot(m.growth(), m.rotation()))
                  .max()
                  .orElse(0));
      if (rate <= resolvedRate) {
        return Optional.empty();
      }
      growth = Math.min(growth, growing.get(0).growth());
    }
    return Optional.of(new FastInstability(rate, growth));
  }

  /** Why multipliers that do not resolve it are not to be trusted. */
  String warning() {
    return String.format(
        Locale.ROOT,
        "All along the orbit the Jacobian has a mode that grows at a rate of about %.2g. It is too fast for the multipliers to show, and the orbit is probably unstable.",
        growth);
  }

  /** A search that fails is no evidence of an instability, and must not cost the multipliers. */
  private static List<Mode> growing(List<Sector> sectors, double time, double[] state) {
    try {
      return RightmostEigenvalues.frozen(sectors, time, state, 1).growing(0);
    } catch (ConvergenceException unknown) {
      return List.of();
    }
  }
}
