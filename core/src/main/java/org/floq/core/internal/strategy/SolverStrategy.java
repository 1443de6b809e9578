package org.floq.core.internal.strategy;

import org.floq.core.internal.continuation.StepLimits;
import org.floq.core.internal.mesh.AdaptiveMesh;
import org.floq.core.internal.spacetime.IntervalEquations;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.SchemeFamily;

/**
 * How a system is solved. {@link #of} is the only place where that is chosen; the solvers read
 * their methods and settings from the answer.
 */
public enum SolverStrategy {
  /** Band factors on an adaptive mesh, and all multipliers. Solves are cheap and nearly exact. */
  DIRECT(
      SchemeFamily.CHEBYSHEV,
      new Tolerances(1e-10, 1e-5, 1e-8, 1e-11),
      new StepLimits(0.04, 0.12),
      8),

  /** Newton-GMRES, and Arnoldi's method for the leading modes. Every solve counts. */
  KRYLOV(
      SchemeFamily.FOURIER, new Tolerances(2e-4, 1e-3, 2e-2, 3e-9), new StepLimits(0.14, 0.3), 4);

  /**
   * The most time that the direct solver may take for one interval, in operations on a band. It is
   * just above that for 60 variables that all act on each other. A chain meets it at about 85
   * variables, where Krylov methods take half the time, but give fewer digits and fewer
   * multipliers.
   */
  private static final double DIRECT_BUDGET = 5.5e7;

  /** The operations on an interval's d × d maps, over d³: reflections, Schur sweeps and modes. */
  private static final double PER_CUBE = 80;

  /** Work on d × d blocks alone exceeds the budget beyond this, so the pattern is not analysed. */
  private static final int LARGEST_ANALYSED = 100;

  /** Up to this size all eigenvalues of a steady state come from one dense computation. */
  private static final int LARGEST_CHEAP_SPECTRUM = 200;

  private final SchemeFamily family;
  private final Tolerances tolerances;
  private final StepLimits stepLimits;
  private final int bisections;

  /**
   * The default relative errors.
   *
   * @param spectral of an orbit in a Fourier or Chebyshev scheme
   * @param differences of an orbit in finite differences
   * @param homotopy of orbits that only lead to the one that was asked for
   * @param crossing of the parameter at a bifurcation of orbits
   */
  public record Tolerances(double spectral, double differences, double homotopy, double crossing) {}

  SolverStrategy(
      SchemeFamily family, Tolerances tolerances, StepLimits stepLimits, int bisections) {
    this.family = family;
    this.tolerances = tolerances;
    this.stepLimits = stepLimits;
    this.bisections = bisections;
  }

  /** The cheaper strategy. Only Krylov methods make use of a symmetry. */
  public static SolverStrategy of(Equations equations) {
    boolean direct =
        equations.sectors().size() == 1
            && equations.dimension() <= LARGEST_ANALYSED
            && directCost(equations.stateSector()) <= DIRECT_BUDGET;
    return direct ? DIRECT : KRYLOV;
  }

  /** Whether a steady state's eigenvalues cost too much to compute where nobody asked for them. */
  public static boolean hasCostlySpectra(Equations equations) {
    return equations.sectors().size() > 1 || equations.dimension() > LARGEST_CHEAP_SPECTRUM;
  }

  private static double directCost(Sector sector) {
    return IntervalEquations.cost(sector, AdaptiveMesh.DEGREE)
        + PER_CUBE * Math.pow(sector.dimension(), 3);
  }

  public static SolverStrategy of(Solution solution) {
    return of(solution.equations());
  }

  /** The time scheme, unless the user names one. */
  public SchemeFamily family() {
    return family;
  }

  public Tolerances tolerances() {
    return tolerances;
  }

  public StepLimits stepLimits() {
    return stepLimits;
  }

  /** How often a step may be halved to tell the crossings in it apart. */
  public int bisections() {
    return bisections;
  }

  /** Whether the Jacobian of a whole period is factored, rather than solved with by iteration. */
  public boolean factorsJacobian() {
    return this == DIRECT;
  }

  /** Whether a spectrum holds all modes, rather than the leading ones. */
  public boolean findsAllModes() {
    return this == DIRECT;
  }

  /** Whether solves are cheap enough to try further guesses, and to check a guess by solving. */
  public boolean affordsTrials() {
    return this == DIRECT;
  }

  /** Whether the unknowns may be of any sizes, as an ODE's are, so that scales must be fitted. */
  public boolean fitsScales() {
    return this == DIRECT;
  }
}
