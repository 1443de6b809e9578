package org.floq.core.internal.stability;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.ResolutionControl;
import org.floq.core.internal.stability.arnoldi.ArnoldiFloquet;
import org.floq.core.internal.stability.arnoldi.FloquetTracker;
import org.floq.core.internal.stability.direct.PencilFloquet;
import org.floq.core.internal.stability.direct.SchurFloquet;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.internal.stability.modes.PatternShifts;
import org.floq.core.internal.stability.steady.RightmostEigenvalues;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.time.SchemeFamily;

/**
 * Chooses the method for the stability of a solution.
 *
 * @param count how many leading eigenvalues or multipliers
 * @param inScheme whether an orbit's multipliers are those of its own discretisation
 * @param tolerance that of the orbit's time scheme
 * @param residual one that suffices for multipliers by steps with frozen Jacobians; 0 if the
 *     tolerance sets it
 */
public record Stability(int count, boolean inScheme, double tolerance, double residual) {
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

  /** The method for a study that asks for no accuracy. */
  public Stability(int count, boolean inScheme, double tolerance) {
    this(count, inScheme, tolerance, 0);
  }

  public Spectrum of(Solution solution) {
    Spectrum spectrum = PatternShifts.marked(solution, modes(solution));
    return doubted(
        solution, byArnoldi(solution) ? flaggedIfUndecided(spectrum, solution) : spectrum);
  }

  private static Spectrum doubted(Solution solution, Spectrum spectrum) {
    return solution
        .equations()
        .doubt(spectrum.modes())
        .map(doubt -> new Spectrum(spectrum.modes(), spectrum.layout(), doubt))
        .orElse(spectrum);
  }

  /** The leading spanwise modes at one wavenumber. None is neutral, whatever the plane ones are. */
  public Spectrum spanwise(Solution solution, double wavenumber) {
    return spanwise(solution, wavenumber, wanted());
  }

  /** The same for the leading mode, and any others that are unstable. */
  public Spectrum leadingSpanwise(Solution solution, double wavenumber) {
    return spanwise(solution, wavenumber, 1);
  }

  /**
   * The spectrum of an orbit's one estimated mode, if time steps that are checked can follow it.
   */
  Optional<Spectrum> polished(Solution orbit, Mode estimate) {
    return new ArnoldiFloquet(orbit, List.of(orbit.equations().sector(estimate.sector())))
        .likest(estimate, Math.max(residual, 1e-6))
        .map(spectrum -> doubted(orbit, spectrum));
  }

  private Spectrum spanwise(Solution solution, double wavenumber, int wanted) {
    List<Sector> sectors = solution.equations().spanwise(wavenumber);
    return doubted(
        solution,
        solution.isOrbit()
            ? byArnoldi(solution, sectors, wanted)
            : RightmostEigenvalues.frozen(sectors, 0, solution.slices(), wanted));
  }

  private int wanted() {
    return count == 0 ? USUAL_COUNT : Math.max(count, LEAST_COUNT);
  }

  private Spectrum modes(Solution solution) {
    if (!solution.isOrbit()) {
      return RightmostEigenvalues.of(solution, wanted());
    }
    SchemeFamily family = solution.layout().family();
    if (!byArnoldi(solution)) {
      return !inScheme
          ? SchurFloquet.of(solution, tolerance)
          : family == SchemeFamily.FOURIER
              ? PencilFloquet.hill(solution, trueSpectrum(solution))
              : PencilFloquet.piecewise(solution);
    }
    return byArnoldi(solution, solution.equations().sectors(), wanted());
  }

  private boolean byArnoldi(Solution solution) {
    boolean largeHill =
        inScheme
            && solution.layout().family() == SchemeFamily.FOURIER
            && solution.slices().length > LARGEST_DENSE_HILL;
    return solution.isOrbit() && (largeHill || !SolverStrategy.of(solution).findsAllModes());
  }

  private Spectrum byArnoldi(Solution orbit, List<Sector> sectors, int wanted) {
    ArnoldiFloquet floquet = new ArnoldiFloquet(orbit, sectors);
    double own = Math.max(1e-10, Math.min(1e-6, RESIDUAL_SHARE * tolerance));
    boolean hill = orbit.layout().family() == SchemeFamily.FOURIER;
    return inScheme
        ? floquet.inScheme(wanted, hill ? own / 10 : own)
        : floquet.roughly(wanted, residual, own).orElseGet(() -> floquet.leading(wanted, own));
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
   * @param steppedResidual the residual that suffices for one by time steps; 0 if none does
   */
  public static Function<Solution, Mode> tracker(
      Mode first, double tolerance, double steppedResidual) {
    AtomicReference<Mode> last = new AtomicReference<>(first);
    FloquetTracker floquet = new FloquetTracker(first, tolerance, steppedResidual);
    return solution ->
        solution.isOrbit()
            ? floquet.apply(solution)
            : last.updateAndGet(near -> RightmostEigenvalues.track(solution, near));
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
}
