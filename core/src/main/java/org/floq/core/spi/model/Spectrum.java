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
 * @param scan if these are the spanwise modes at the least stable wavenumber of a range, the growth
 *     rates that were computed in that range, by rising wavenumber; else empty
 */
public record Spectrum(
    List<Mode> modes, TimeLayout layout, @Nullable String warning, List<GrowthSample> scan) {
  /** The least error of ln |σ|: that of an orbit at the tightest tolerance, with a margin. */
  private static final double LEAST_ERROR = 1e-9;

  /** The residual of a very stiff mode says how rough its estimate is, but its sign is certain. */
  private static final double MOST_ERROR = 0.05;

  /** The error of an eigenvalue, as a share of the largest one. */
  private static final double ROUNDING = 1e-14;

  /** A spectrum for which no wavenumbers were scanned. */
  public Spectrum(List<Mode> modes, TimeLayout layout, @Nullable String warning) {
    this(modes, layout, warning, List.of());
  }

  public Spectrum withModes(List<Mode> others) {
    return new Spectrum(others, layout, warning, scan);
  }

  public Spectrum withoutVectors() {
    return withModes(modes.stream().map(mode -> mode.withVector(new double[0])).toList());
  }

  public Spectrum withWarning(@Nullable String other) {
    return new Spectrum(modes, layout, other, scan);
  }

  public Spectrum withScan(List<GrowthSample> other) {
    return new Spectrum(modes, layout, warning, other);
  }

  /** The spanwise wavenumber, which all the modes share; 0 for plane ones. */
  public double wavenumber() {
    return modes.isEmpty() ? 0 : modes.get(0).wavenumber();
  }

  public boolean isSpanwise() {
    return wavenumber() > 0;
  }

  /** Whether the least stable wavenumber of a scan is its first or its last. */
  public boolean atEndOfScan() {
    return scan.size() > 1
        && new Wavenumbers(scan.get(0).wavenumber(), scan.get(scan.size() - 1).wavenumber())
            .endsAt(wavenumber());
  }

  /**
   * Spanwise modes under another wavenumber, so that they can be compared with those found there.
   */
  public Spectrum atWavenumber(double other) {
    return withModes(modes.stream().map(mode -> mode.atWavenumber(other)).toList());
  }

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
      double own =
          mode.residual() > 0
              ? Math.max(10 * mode.residual(), mode.conditioning().error()) + 3 * mode.timeError()
              : 0;
      double error =
          period > 0
              ? Math.min(MOST_ERROR, LEAST_ERROR + own + 3 * defect) / period
              : Math.max(ROUNDING * largest, mode.conditioning().error());
      double swing = mode.pair() ? Math.max(mode.frequency(), mode.rotation()) : 0;
      return Math.max(error, Mode.NOISE * swing);
    };
  }

  /** Whether no mode grows, the neutral one aside. Users are told the {@link #verdict}. */
  public boolean stable() {
    return modes.stream().noneMatch(Mode::grows);
  }
}
