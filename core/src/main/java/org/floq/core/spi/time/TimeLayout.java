package org.floq.core.spi.time;

import java.util.Arrays;

/**
 * All that defines a time scheme, and so the meaning of the slices of a solution. Time is the
 * phase, from 0 to 1.
 *
 * <ul>
 *   <li>Fourier: the mean, then a_k and b_k for k = 1..N, in x = mean + Σ a_k cos 2πkt + b_k sin
 *       2πkt.
 *   <li>Chebyshev: on each interval in turn, the values at Lobatto points 1..N. Point 0 is the last
 *       of the interval before, and the very last slice is also the value at phase 0.
 *   <li>Finite differences: the values at phases 1/N, 2/N, ..., 1.
 * </ul>
 *
 * @param resolution N_F, the degree N_C on each interval, or N_P
 * @param mesh the ends of the Chebyshev intervals, from 0 to 1; just those two in other families
 */
public record TimeLayout(
    SchemeFamily family, int resolution, CollocationPoints collocation, double[] mesh) {
  public static final TimeLayout STEADY = of(SchemeFamily.FOURIER, 0, CollocationPoints.LAST);

  /** The layout on one interval. */
  public static TimeLayout of(SchemeFamily family, int resolution, CollocationPoints collocation) {
    return new TimeLayout(family, resolution, collocation, new double[] {0, 1});
  }

  public static TimeLayout fourier(int harmonics) {
    return of(SchemeFamily.FOURIER, harmonics, CollocationPoints.LAST);
  }

  /** Chebyshev collocation on equal intervals. */
  public static TimeLayout piecewise(int intervals, int degree) {
    double[] mesh = new double[intervals + 1];
    Arrays.setAll(mesh, i -> (double) i / intervals);
    return new TimeLayout(SchemeFamily.CHEBYSHEV, degree, CollocationPoints.LAST, mesh);
  }

  public TimeLayout withResolution(int other) {
    return new TimeLayout(family, other, collocation, mesh);
  }

  /** The element of a piecewise scheme. */
  public TimeElement element() {
    return switch (family) {
      case FD -> TimeElement.crankNicolson();
      case CHEBYSHEV -> TimeElement.chebyshev(resolution, collocation);
      case FOURIER -> throw new IllegalStateException("Harmonic balance has no elements");
    };
  }

  /** The phases at which the elements of a piecewise scheme begin and end. */
  public double[] elementEnds() {
    return family == SchemeFamily.FD ? piecewise(resolution, 1).mesh : mesh;
  }

  public int intervals() {
    return mesh.length - 1;
  }

  /** How many vectors of the system's dimension describe one period. */
  public int slices() {
    return family == SchemeFamily.FOURIER ? 2 * resolution + 1 : resolution * intervals();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof TimeLayout that
        && family == that.family
        && resolution == that.resolution
        && collocation == that.collocation
        && Arrays.equals(mesh, that.mesh);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * family.ordinal() + resolution) + Arrays.hashCode(mesh);
  }
}
