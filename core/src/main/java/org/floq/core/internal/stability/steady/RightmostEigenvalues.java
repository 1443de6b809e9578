package org.floq.core.internal.stability.steady;

import java.util.List;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.time.TimeLayout;

/**
 * The rightmost eigenvalues of df/dx v = λ M v at a steady state. Each comes with the residual
 * |df/dx v − λ M v| relative to the size of the terms that it sums.
 */
public final class RightmostEigenvalues {

  private static final int LARGEST_DENSE = 200;

  private RightmostEigenvalues() {}

  /**
   * All unstable eigenvalues of all sectors, and at least {@code count} if there are so many; a
   * pair counts two. For a small system, all finite ones.
   */
  public static Spectrum of(Solution steady, int count) {
    return frozen(steady.equations().sectors(), 0, steady.slices(), count);
  }

  /** The same in some sectors, for the Jacobian at any time and state. */
  public static Spectrum frozen(List<Sector> classes, double time, double[] state, int count) {
    List<SteadyPencil> sectors =
        classes.stream().map(sector -> new SteadyPencil(sector, time, state)).toList();
    if (state.length > LARGEST_DENSE) {
      return new ShiftInvertSearch(sectors, Math.max(1, count)).spectrum();
    }
    List<Mode> modes =
        sectors.stream()
            .flatMap(one -> DenseSpectrum.of(one).stream().flatMap(p -> one.modes(p).stream()))
            .sorted(Mode.BY_FALLING_GROWTH)
            .toList();
    return new Spectrum(modes, TimeLayout.STEADY, null);
  }

  /**
   * The mode that continues one from a nearby parameter value or another grid. Its vector must be
   * of this solution's sector with the same symmetry.
   */
  public static Mode track(Solution steady, Mode near) {
    Sector sector = steady.equations().sector(near.sector());
    SteadyPencil linear = new SteadyPencil(sector, steady.slices());
    return steady.equations().dimension() > LARGEST_DENSE
        ? EigenvalueTracker.sparse(linear, near)
        : EigenvalueTracker.dense(linear, near);
  }
}
