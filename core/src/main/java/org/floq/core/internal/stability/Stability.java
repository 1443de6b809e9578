package org.floq.core.internal.stability;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.JacobianSolver;
import org.floq.core.internal.solve.ResolutionControl;
import org.floq.core.internal.spacetime.SteppingPreconditioner;
import org.floq.core.internal.stability.arnoldi.ArnoldiFloquet;
import org.floq.core.internal.stability.direct.PencilFloquet;
import org.floq.core.internal.stability.direct.SchurFloquet;
import org.floq.core.internal.stability.modes.HillMode;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.internal.stability.steady.RightmostEigenvalues;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.time.SchemeFamily;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the method for the stability of a solution.
 *
 * @param count how many leading eigenvalues or multipliers
 * @param inScheme whether an orbit's multipliers are those of its own discretisation
 * @param tolerance that of the orbit's time scheme
 */
public record Stability(int count, boolean inScheme, double tolerance) {
  /**
   * The default count. Steady states get it too when 0 is asked for, so that a branch whose
   * multipliers are added later starts from the same Hopf point, to the last bit.
   */
  public static final int USUAL_COUNT = 6;

  /** Fewer would hide the modes that are about to cross. */
  private static final int LEAST_COUNT = 4;

  /**
   * The residual of large modes, as a share of the orbit's tolerance: multipliers converge faster.
   */
  private static final double RESIDUAL_SHARE = 5e-3;

  private static final int LARGEST_DENSE_HILL = 1500;
  private static final double TRACKING_TOLERANCE = 1e-9;

  public Spectrum of(Solution solution) {
    return doubted(solution, modes(solution));
  }

  private static Spectrum doubted(Solution solution, Spectrum spectrum) {
    return solution
        .equations()
        .doubt(solution, spectrum.modes())
        .map(doubt -> new Spectrum(spectrum.modes(), spectrum.layout(), doubt))
        .orElse(spectrum);
  }

  /** The leading spanwise modes at one wavenumber. None is neutral, whatever the plane ones are. */
  public Spectrum spanwise(Solution solution, double wavenumber) {
    List<Sector> sectors = solution.equations().spanwise(wavenumber);
    return doubted(
        solution,
        solution.isOrbit()
            ? byArnoldi(solution, sectors)
            : RightmostEigenvalues.frozen(sectors, 0, solution.slices(), wanted()));
  }

  private int wanted() {
    return count == 0 ? USUAL_COUNT : Math.max(count, LEAST_COUNT);
  }

  private Spectrum modes(Solution solution) {
    if (!solution.isOrbit()) {
      return RightmostEigenvalues.of(solution, wanted());
    }
    SchemeFamily family = solution.layout().family();
    boolean denseHill = solution.slices().length <= LARGEST_DENSE_HILL;
    if (SolverStrategy.of(solution).findsAllModes()
        && (!inScheme || family != SchemeFamily.FOURIER || denseHill)) {
      return !inScheme
          ? SchurFloquet.of(solution, tolerance)
          : family == SchemeFamily.FOURIER
              ? PencilFloquet.hill(solution, trueSpectrum(solution))
              : PencilFloquet.piecewise(solution);
    }
    return flaggedIfUndecided(byArnoldi(solution, solution.equations().sectors()), solution);
  }

  private Spectrum byArnoldi(Solution orbit, List<Sector> sectors) {
    ArnoldiFloquet floquet = new ArnoldiFloquet(orbit, sectors);
    double residual = Math.max(1e-10, Math.min(1e-6, RESIDUAL_SHARE * tolerance));
    boolean hill = orbit.layout().family() == SchemeFamily.FOURIER;
    return inScheme
        ? floquet.inScheme(wanted(), hill ? residual / 10 : residual)
        : floquet.leading(wanted(), residual);
  }

  /** Next to a Hopf point or a fold, the side of 1 on which a multiplier lies may be noise. */
  private static Spectrum flaggedIfUndecided(Spectrum spectrum, Solution orbit) {
    SectorId own = orbit.equations().stateSector().id();
    boolean twin =
        !orbit.equations().forced()
            && spectrum.modes().stream()
                .anyMatch(
                    m -> !m.neutral() && m.sector().equals(own) && Modes.likeNeutral(m, orbit));
    String warning =
        "A second multiplier is 1 to within its error, as next to a Hopf point or a fold."
            + " A smaller tolerance tells it from the neutral one.";
    return twin && spectrum.warning() == null
        ? new Spectrum(spectrum.modes(), spectrum.layout(), warning)
        : spectrum;
  }

  /**
   * Follows one mode of a large system through a sequence of nearby solutions.
   *
   * @param tolerance the relative error that suffices for a Floquet mode; 0 for the least
   */
  public static Function<Solution, Mode> tracker(Mode first, double tolerance) {
    return new Tracker(first, Math.max(TRACKING_TOLERANCE, tolerance));
  }

  /** A real Floquet mode as a function of the phase, from 0 to 1. */
  public static DoubleFunction<double[]> shape(Solution orbit, Mode mode) {
    return SolverStrategy.of(orbit).findsAllModes()
        ? SchurFloquet.shape(orbit, mode)
        : new ArnoldiFloquet(orbit).shape(mode);
  }

  /** The Chebyshev multipliers of the resolved orbit near one that may have few harmonics. */
  private static Spectrum trueSpectrum(Solution orbit) {
    double tolerance = ResolutionControl.automatic(orbit.equations(), 0).tolerance();
    return SchurFloquet.of(AdaptiveSolver.resolved(orbit, tolerance), tolerance);
  }

  private static final class Tracker implements Function<Solution, Mode> {
    private final double tolerance;
    private Mode mode;
    private @Nullable HillMode harmonics;
    private @Nullable SteppingPreconditioner stepping;
    private @Nullable Solution steppedAlong;

    Tracker(Mode first, double tolerance) {
      this.tolerance = tolerance;
      mode = first;
    }

    @Override
    public Mode apply(Solution solution) {
      if (!solution.isOrbit()) {
        mode = RightmostEigenvalues.track(solution, mode);
        return mode;
      }
      ArnoldiFloquet floquet = new ArnoldiFloquet(solution);
      if (solution.layout().family() == SchemeFamily.FOURIER) {
        HillMode start = harmonics != null ? harmonics : floquet.harmonics(List.of(mode)).get(0);
        ArnoldiFloquet.Refined refined =
            floquet.hill(mode, start, tolerance, preconditioner(solution));
        harmonics = refined.harmonics();
        mode = refined.mode();
      } else {
        mode =
            floquet
                .matching(solution.equations().sector(mode.sector()), List.of(mode), 1e-7)
                .get(0);
      }
      return mode;
    }

    /** The last one if that was made for an orbit nearby, since it has learnt the slow modes. */
    private @Nullable SteppingPreconditioner preconditioner(Solution orbit) {
      if (steppedAlong == null || !JacobianSolver.near(steppedAlong, orbit)) {
        steppedAlong = orbit;
        stepping =
            SteppingPreconditioner.of(orbit, orbit.equations().sector(mode.sector())).orElse(null);
      }
      return stepping;
    }
  }
}
