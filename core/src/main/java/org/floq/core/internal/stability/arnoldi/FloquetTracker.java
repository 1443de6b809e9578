package org.floq.core.internal.stability.arnoldi;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.floq.core.internal.solve.JacobianSolver;
import org.floq.core.internal.spacetime.SteppedOrbit;
import org.floq.core.internal.spacetime.SteppingPreconditioner;
import org.floq.core.internal.stability.modes.HillMode;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.SchemeFamily;
import org.jspecify.annotations.Nullable;

/** Follows one Floquet mode of a large system through a sequence of nearby orbits. */
public final class FloquetTracker implements Function<Solution, Mode> {
  private static final double TIGHTEST = 1e-9;

  private final double tolerance;
  private final double steppedResidual;
  private Mode mode;
  private int steps;
  private @Nullable HillMode harmonics;
  private @Nullable SteppingPreconditioner stepping;
  private @Nullable Solution steppedAlong;

  /**
   * Starts from a known mode.
   *
   * @param tolerance the relative error that suffices for a mode of the orbit's own scheme
   * @param steppedResidual the residual that suffices for one by time steps; 0 if none does
   */
  public FloquetTracker(Mode first, double tolerance, double steppedResidual) {
    this.tolerance = Math.max(TIGHTEST, tolerance);
    this.steppedResidual = steppedResidual;
    mode = first;
  }

  @Override
  public Mode apply(Solution orbit) {
    Sector sector = orbit.equations().sector(mode.sector());
    mode = byStepping(orbit, sector).orElseGet(() -> inScheme(orbit, sector));
    return mode;
  }

  /** With frozen Jacobians this takes about a tenth of the time of Hill's method. */
  private Optional<Mode> byStepping(Solution orbit, Sector sector) {
    if (steppedResidual < SteppingFloquet.TIGHTEST) {
      return Optional.empty();
    }
    return SteppedOrbit.of(orbit, sector)
        .filter(SteppedOrbit::frozen)
        .flatMap(
            stepped -> {
              var floquet = new SteppingFloquet(stepped, List.of(sector), 1, steppedResidual);
              // The steps stay, so that the growth rate is a smooth function along the branch.
              Optional<Mode> found = floquet.likest(mode, steps);
              steps = floquet.steps();
              return found;
            });
  }

  private Mode inScheme(Solution orbit, Sector sector) {
    ArnoldiFloquet floquet = new ArnoldiFloquet(orbit);
    if (orbit.layout().family() != SchemeFamily.FOURIER) {
      return floquet.matching(sector, List.of(mode), 1e-7).get(0);
    }
    HillMode start = harmonics != null ? harmonics : floquet.harmonics(List.of(mode)).get(0);
    ArnoldiFloquet.Refined refined =
        floquet.hill(mode, start, tolerance, preconditioner(orbit, sector));
    harmonics = refined.harmonics();
    return refined.mode();
  }

  /** The last one if that was made for an orbit nearby, since it has learnt the slow modes. */
  private @Nullable SteppingPreconditioner preconditioner(Solution orbit, Sector sector) {
    if (steppedAlong == null || !JacobianSolver.near(steppedAlong, orbit)) {
      steppedAlong = orbit;
      stepping = SteppingPreconditioner.of(orbit, sector).orElse(null);
    }
    return stepping;
  }
}
