package org.floq.core.internal.strategy;

import org.floq.core.internal.continuation.StepLimits;
import org.floq.core.internal.mesh.AdaptiveMesh;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.SchemeFamily;

/**
 * How a system is solved. {@link #of} is the only place where that is chosen; the solvers read
 * their methods and settings from the answer.
 */
public enum SolverStrategy {
  /** Dense factors on an adaptive mesh, and all multipliers. Solves are cheap and nearly exact. */
  DIRECT(
      SchemeFamily.CHEBYSHEV,
      new Tolerances(1e-10, 1e-5, 1e-8, 1e-11),
      new StepLimits(0.04, 0.12),
      8),

  /** Newton-GMRES, and Arnoldi's method for the leading modes. Every solve counts. */
  KRYLOV(
      SchemeFamily.FOURIER, new Tolerances(2e-4, 1e-3, 2e-2, 3e-9), new StepLimits(0.14, 0.3), 4);

  /** The operations that dense elimination may spend on one interval of an orbit. */
  private static final double DIRECT_BUDGET = 1.45e8;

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
    double elimination = 2.0 / 3 * Math.pow(AdaptiveMesh.DEGREE * equations.dimension(), 3);
    return elimination <= DIRECT_BUDGET && equations.sectors().size() == 1 ? DIRECT : KRYLOV;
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
