package org.floq.core.internal.study;

import org.floq.core.internal.time.Family;

/** A model of the memory that a study of a two-dimensional problem needs. */
public final class Footprint {
  /** One LU has about this many entries times n log₂ n, by nested dissection. */
  private static final double FILL = 10.5;

  /** The harmonics assumed when floq chooses them. */
  private static final int USUAL_HARMONICS = 16;

  /** The GMRES iterations in a typical cycle; each keeps two vectors in single precision. */
  private static final int ITERATIONS = 70;

  /** Vectors over the whole period that Newton's method and continuation hold. */
  private static final int VECTORS = 30;

  private static final long BASE = 64L << 20;

  private Footprint() {}

  /** The bytes of heap for a system with this many unknowns on the whole domain. */
  public static long bytes(long unknowns, boolean symmetric, Settings settings, boolean orbits) {
    double n = Math.max(2, symmetric ? unknowns / 2.0 : unknowns);
    double entries = FILL * n * Math.log(n) / Math.log(2);
    // Patterns, matrices, fronts, two complex factors in double precision, and ARPACK's basis.
    double steady = 56 * entries + 2500 * n;
    if (!orbits) {
      return (long) (BASE + steady);
    }
    double slices =
        settings.resolution() == 0
            ? (settings.family() == Family.FD ? 8 : 2) * USUAL_HARMONICS + 1
            : settings.family() == null || settings.family() == Family.FOURIER
                ? 2.0 * settings.resolution() + 1
                : settings.resolution();
    // Hill's eigenproblem is complex, and so twice the size of the orbit's own equations.
    boolean hill =
        settings.multipliers() > 0
            && (settings.family() == null || settings.family() == Family.FOURIER);
    double perSlice = 4 * entries + 8 * n * (ITERATIONS + VECTORS);
    return (long)
        (BASE
            + steady / 2
            + Math.max(hill ? 2 * slices : slices, settings.multipliers() > 0 ? 32 : 0) * perSlice);
  }
}
