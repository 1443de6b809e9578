package org.floq.core;

import java.util.Locale;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.SchemeFamily;
import org.jspecify.annotations.Nullable;

/**
 * How one period is discretised, for an orbit and for its multipliers. A scheme with a resolution
 * keeps it; one without grows until it meets its tolerance.
 */
public final class TimeScheme {
  private final SolverSettings settings;

  private TimeScheme(SolverSettings settings) {
    this.settings = settings;
  }

  /** Piecewise Chebyshev on an adaptive mesh for a small system; harmonics for a large one. */
  public static TimeScheme automatic() {
    return of(null, 0);
  }

  /** Harmonic balance, with Hill's method for the multipliers. */
  public static TimeScheme fourier() {
    return of(SchemeFamily.FOURIER, 0);
  }

  /** Harmonic balance with N_F harmonics. */
  public static TimeScheme fourier(int harmonics) {
    return of(SchemeFamily.FOURIER, Arguments.atLeast(1, "The number of harmonics", harmonics));
  }

  /** Chebyshev collocation. */
  public static TimeScheme chebyshev() {
    return of(SchemeFamily.CHEBYSHEV, 0);
  }

  /** Chebyshev collocation with one polynomial of degree N_C. */
  public static TimeScheme chebyshev(int degree) {
    return of(SchemeFamily.CHEBYSHEV, Arguments.atLeast(3, "The degree", degree));
  }

  /** Crank-Nicolson finite differences. */
  public static TimeScheme finiteDifferences() {
    return of(SchemeFamily.FD, 0);
  }

  /** Crank-Nicolson finite differences with N_P steps. */
  public static TimeScheme finiteDifferences(int steps) {
    return of(SchemeFamily.FD, Arguments.atLeast(3, "The number of steps", steps));
  }

  /** This scheme with another relative truncation error to reach. */
  public TimeScheme withTolerance(double tolerance) {
    if (!(tolerance >= 1e-14 && tolerance < 1)) {
      throw new InputException(
          "The tolerance must lie from 1e-14 to below 1, not " + tolerance + ".");
    }
    return with(settings.collocation(), settings.phase(), tolerance);
  }

  /** This scheme with other collocation points, which matter to Chebyshev schemes only. */
  public TimeScheme with(Collocation collocation) {
    return with(
        CollocationPoints.valueOf(collocation.name()), settings.phase(), settings.tolerance());
  }

  /** This scheme with another condition to fix the origin of time. */
  public TimeScheme with(PhaseCondition phase) {
    return with(
        settings.collocation(), PhaseConstraint.valueOf(phase.name()), settings.tolerance());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TimeScheme that && settings.equals(that.settings);
  }

  @Override
  public int hashCode() {
    return settings.hashCode();
  }

  @Override
  public String toString() {
    SchemeFamily family = settings.family();
    return (family == null ? "automatic" : family.name().toLowerCase(Locale.ROOT))
        + (settings.resolution() > 0 ? " " + settings.resolution() : "");
  }

  SolverSettings settings(int multipliers) {
    return settings.withMultipliers(multipliers);
  }

  private TimeScheme with(CollocationPoints collocation, PhaseConstraint phase, double tolerance) {
    return new TimeScheme(
        new SolverSettings(
            settings.family(), settings.resolution(), collocation, phase, tolerance, 0));
  }

  private static TimeScheme of(@Nullable SchemeFamily family, int resolution) {
    return new TimeScheme(
        new SolverSettings(
            family, resolution, CollocationPoints.LAST, PhaseConstraint.INTEGRAL, 0, 0));
  }
}
