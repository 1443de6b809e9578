package org.floq.core.spi.model;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.floq.core.spi.time.TimeLayout;
import org.jspecify.annotations.Nullable;

/**
 * The leading modes of a solution by falling growth: all unstable ones, and at least as many as
 * were asked for.
 *
 * @param layout the time scheme in which they were computed
 * @param warning why they are not to be trusted, if so; such a spectrum raises no event
 */
public record Spectrum(List<Mode> modes, TimeLayout layout, @Nullable String warning) {
  /** The least error of ln |σ|: that of an orbit at the tightest tolerance, with a margin. */
  private static final double LEAST_ERROR = 1e-9;

  /** The residual of a very stiff mode says how rough its estimate is, but its sign is certain. */
  private static final double MOST_ERROR = 0.05;

  /** The error of an eigenvalue, as a share of the largest one. */
  private static final double ROUNDING = 1e-14;

  /** The verdict on a solution with this period; 0 for a steady state. */
  public StabilityVerdict verdict(double period) {
    if (warning != null) {
      return StabilityVerdict.UNDECIDED;
    }
    if (unstable(period) > 0) {
      return StabilityVerdict.UNSTABLE;
    }
    ToDoubleFunction<Mode> error = errors(period);
    return modes.stream()
            .allMatch(mode -> mode.neutral() || mode.growth() < -error.applyAsDouble(mode))
        ? StabilityVerdict.STABLE
        : StabilityVerdict.UNDECIDED;
  }

  /** How many eigenvalues or multipliers grow by more than their errors. */
  public int unstable(double period) {
    return growing(period).stream().mapToInt(Mode::multiplicity).sum();
  }

  /** The modes that grow by more than their errors. */
  public List<Mode> growing(double period) {
    ToDoubleFunction<Mode> error = errors(period);
    return modes.stream()
        .filter(mode -> mode.grows() && mode.growth() > error.applyAsDouble(mode))
        .toList();
  }

  /** Each growth rate's error. The neutral multiplier's distance from 1 shows the orbit's own. */
  private ToDoubleFunction<Mode> errors(double period) {
    double largest =
        modes.stream().mapToDouble(m -> Math.hypot(m.growth(), m.rotation())).max().orElse(0);
    double defect =
        modes.stream().filter(Mode::neutral).mapToDouble(m -> m.distanceFromOne(period)).sum();
    return mode -> {
      double own = mode.residual() > 0 ? 10 * mode.residual() + 3 * mode.timeError() : 0;
      double error =
          period > 0
              ? Math.min(MOST_ERROR, LEAST_ERROR + own + 3 * defect) / period
              : ROUNDING * largest;
      double swing = mode.pair() ? Math.max(mode.frequency(), mode.rotation()) : 0;
      return Math.max(error, Mode.NOISE * swing);
    };
  }

  /** Whether no mode grows, the neutral one aside. Users are told the {@link #verdict}. */
  public boolean stable() {
    return modes.stream().noneMatch(Mode::grows);
  }
}
