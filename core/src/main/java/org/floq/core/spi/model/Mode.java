package org.floq.core.spi.model;

import java.util.Comparator;

/**
 * An eigenmode of a steady state or a Floquet mode of an orbit. One with {@code pair} set also
 * stands for its conjugate. The multiplier is exp((growth + i rotation) T); keeping the exponent
 * preserves multipliers far below the range of a double.
 *
 * @param growth the real part of the eigenvalue or exponent
 * @param rotation its imaginary part, never negative; for an orbit at most π/T
 * @param pair whether the eigenvalue or multiplier is complex
 * @param frequency the size of the angular frequency that carries most of the mode
 * @param neutral whether this is the shift along the orbit, or that of a pattern along a periodic
 *     axis
 * @param residual the relative residual of the eigenpair
 * @param vector the mode at time 0 in its sector: real parts, then imaginary parts
 * @param timeError the multiplier's relative error from time stepping, as estimated; else 0
 * @param symmetry that of its sector. If the orbit maps to its mirror image in half a period, it
 *     says whether the mode does the same
 * @param conditioning known on spectral elements, except for multipliers by collocation
 */
public record Mode(
    SectorId sector,
    double growth,
    double rotation,
    boolean pair,
    double frequency,
    boolean neutral,
    double residual,
    double[] vector,
    double timeError,
    SymmetryClass symmetry,
    Conditioning conditioning) {
  /** A pair whose growth is below this share of its frequency is on the boundary, to rounding. */
  public static final double NOISE = 1e-8;

  /** The order of a spectrum. */
  public static final Comparator<Mode> BY_FALLING_GROWTH =
      Comparator.comparingDouble(mode -> -mode.growth());

  /** A mode that was not found by time stepping. */
  public Mode(
      SectorId sector,
      double growth,
      double rotation,
      boolean pair,
      double frequency,
      boolean neutral,
      double residual,
      double[] vector) {
    this(
        sector,
        growth,
        rotation,
        pair,
        frequency,
        neutral,
        residual,
        vector,
        0,
        sector.symmetry(),
        Conditioning.UNKNOWN);
  }

  public Mode withTimeError(double error) {
    return new Mode(
        sector,
        growth,
        rotation,
        pair,
        frequency,
        neutral,
        residual,
        vector,
        error,
        symmetry,
        conditioning);
  }

  public Mode withSymmetry(SymmetryClass other) {
    return new Mode(
        sector,
        growth,
        rotation,
        pair,
        frequency,
        neutral,
        residual,
        vector,
        timeError,
        other,
        conditioning);
  }

  public Mode withConditioning(Conditioning other) {
    return new Mode(
        sector, growth, rotation, pair, frequency, neutral, residual, vector, timeError, symmetry,
        other);
  }

  /** This mode, as a shift that leaves the solution a solution. */
  public Mode asNeutral() {
    return new Mode(
        sector,
        growth,
        rotation,
        pair,
        frequency,
        true,
        residual,
        vector,
        timeError,
        symmetry,
        conditioning);
  }

  /** The spanwise wavenumber; 0 for a plane mode. */
  public double wavenumber() {
    return sector.wavenumber();
  }

  /** A spanwise mode as a guess at the one of its class at another wavenumber. */
  public Mode atWavenumber(double other) {
    SectorId moved = new SectorId(sector.symmetry(), other);
    return new Mode(
        moved,
        growth,
        rotation,
        pair,
        frequency,
        neutral,
        residual,
        vector,
        timeError,
        symmetry,
        conditioning);
  }

  public Mode withGrowth(double other) {
    return new Mode(
        sector,
        other,
        rotation,
        pair,
        frequency,
        neutral,
        residual,
        vector,
        timeError,
        symmetry,
        conditioning);
  }

  public Mode withVector(double[] other) {
    return new Mode(
        sector,
        growth,
        rotation,
        pair,
        frequency,
        neutral,
        residual,
        other,
        timeError,
        symmetry,
        conditioning);
  }

  /** |ln σ|, the distance of the multiplier from 1. */
  public double distanceFromOne(double period) {
    return Math.hypot(growth, rotation) * period;
  }

  /** The growth rate; 0 where time steps have given one that their rounding cannot tell from 0. */
  public double significantGrowth(double period) {
    return timeError > 0 && Math.abs(growth) * period < residual ? 0 : growth;
  }

  /** Whether this mode makes the solution unstable. */
  public boolean grows() {
    return !neutral && growth > (pair ? NOISE * Math.max(frequency, rotation) : 0);
  }

  /** How many eigenvalues this stands for. */
  public int multiplicity() {
    return pair ? 2 : 1;
  }
}
