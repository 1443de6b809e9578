package org.floq.core.spi.study;

import org.floq.core.spi.time.SchemeFamily;

/** A model of the memory that a study needs. */
public final class MemoryModel {

  /** The harmonics assumed when floq chooses them. */
  private static final int USUAL_HARMONICS = 16;

  /** The GMRES iterations in a typical cycle; each keeps two vectors in single precision. */
  private static final int ITERATIONS = 70;

  /** Vectors over the whole period that Newton's method and continuation hold. */
  private static final int VECTORS = 30;

  /** The bytes for each unknown of the orbit at all time steps, and of the Arnoldi vectors. */
  private static final int STEPPING = 12_000;

  /**
   * A Jacobian on elements is nearly as large as its factors, where one on cells is far smaller.
   * This measured figure covers its patterns, their analyses and the matrices of both symmetry
   * classes.
   */
  private static final int BYTES_PER_ELEMENT_ENTRY = 120;

  private static final long BASE = 64L << 20;

  private MemoryModel() {}

  /**
   * The bytes of heap for n unknowns.
   *
   * @param entries the entries of a sparse LU
   * @param elementEntries those of the spectral elements' Jacobians; 0 for finite volumes
   */
  public static long bytes(
      double n, double entries, double elementEntries, SolverSettings settings, boolean orbits) {
    double fixed = BASE + BYTES_PER_ELEMENT_ENTRY * elementEntries;

    // Patterns, matrices, fronts, two complex factors in double precision, and ARPACK's basis.
    double steady = 56 * entries + 2500 * n;
    if (!orbits) {
      return (long) (fixed + steady);
    }
    boolean fourier = settings.family() == null || settings.family() == SchemeFamily.FOURIER;
    double slices = fourier ? 2.0 * settings.resolution() + 1 : settings.resolution();
    if (settings.resolution() == 0) {
      slices = (settings.family() == SchemeFamily.FD ? 8 : 2) * USUAL_HARMONICS + 1;
    }
    double perSlice = 4 * entries + 8 * n * (ITERATIONS + VECTORS);
    // Multipliers are computed beside the next orbit: by time steps, or in a piecewise scheme's
    // slices.
    double stability = fourier ? STEPPING * n : slices * perSlice;
    // Where time steps do not serve, collocation takes the room of 32 slices.
    double both = Math.max(slices * perSlice + stability, 32 * perSlice);
    return (long) (fixed + steady / 2 + (settings.multipliers() > 0 ? both : slices * perSlice));
  }

  /**
   * The bytes that spanwise modes need beyond {@link #bytes}.
   *
   * @param ratio the unknowns of a spanwise class over those of the state. Matrices and their
   *     factors grow as its square
   */
  public static long spanwiseBytes(
      double n,
      double entries,
      double elementEntries,
      double ratio,
      SolverSettings settings,
      boolean orbits) {
    if (settings.spanwise() == null || settings.multipliers() == 0) {
      return 0;
    }
    double matrices = ratio * ratio * (BYTES_PER_ELEMENT_ENTRY * elementEntries + 56 * entries);
    // Two wavenumbers are stepped at a time, or one mode is followed with its complex harmonics.
    double harmonics = 2 * (2 * USUAL_HARMONICS + 1) * 8.0 * ITERATIONS;
    double perUnknown = orbits ? Math.max(2 * STEPPING, harmonics) : 2500;
    return (long) (matrices + perUnknown * ratio * n);
  }
}
