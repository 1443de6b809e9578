package org.floq.core.internal.adjoint;

import java.util.Arrays;
import java.util.List;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.ResolutionControl;
import org.floq.core.internal.spacetime.FloquetOperator;
import org.floq.core.internal.spacetime.SteppingPreconditioner;
import org.floq.core.internal.stability.arnoldi.ArnoldiFloquet;
import org.floq.core.internal.stability.modes.HillMode;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.hipparchus.complex.Complex;

/**
 * A mode as exp(λ t) v(t), with v periodic, of unit size, and in the layout of its solver's
 * solution. That is the mode's own solution: in harmonic balance for a large system, and for a
 * small one on a mesh that resolves the mode too.
 */
record Eigenfunction(ModeSolver solver, double[] v) {
  /** A small system's exponent must be right to this, times the period. */
  private static final double RESOLVED = 1e-8;

  private static final int MOST_HALVINGS = 6;

  /** After two halvings, no mesh is tried that has more time slices than this. */
  private static final int MOST_SLICES = 20_000;

  /**
   * Two random starts that end with a smaller cosine than this have found different eigenvectors.
   */
  private static final double ALIKE = 0.9999;

  /**
   * That of a mode.
   *
   * @param tolerance that of a large orbit's solves
   * @param polished whether such an orbit's mode is solved for, or only taken from a passage by
   *     time steps
   */
  static Eigenfunction of(Solution solution, Mode mode, double tolerance, boolean polished) {
    Sector sector = solution.equations().sector(mode.sector());
    Complex lambda = new Complex(mode.growth(), mode.rotation());
    if (!solution.isOrbit()) {
      return direct(solution, sector, lambda);
    }
    if (SolverStrategy.of(solution).findsAllModes()) {
      return onMesh(solution, sector, lambda);
    }
    if (!polished) {
      HillMode stepped =
          new ArnoldiFloquet(solution, List.of(sector)).harmonics(List.of(mode)).get(0);
      return inHarmonics(solution, sector, stepped, tolerance);
    }
    // A mode may need more harmonics than its orbit, whose further ones are then zero.
    int own = solution.layout().resolution();
    HillMode wide =
        new ArnoldiFloquet(withHarmonics(solution, 2 * own + 2), List.of(sector))
            .harmonics(List.of(mode))
            .get(0);
    // The adjoint's harmonics fall more slowly than the mode's, so it gets one more.
    int count = Math.max(own, 1 + harmonicsNeeded(wide, sector, Math.sqrt(tolerance / 10)));

    Solution orbit = withHarmonics(solution, count);
    HillMode solved =
        new ArnoldiFloquet(orbit, List.of(sector))
            .hill(
                mode,
                wide.resized(count),
                tolerance,
                SteppingPreconditioner.of(orbit, sector).orElse(null))
            .harmonics();
    return inHarmonics(orbit, sector, solved, tolerance);
  }

  private static Eigenfunction inHarmonics(
      Solution orbit, Sector sector, HillMode mode, double tolerance) {
    Complex exponent = new Complex(mode.lambdaRe(), mode.lambdaIm()).divide(orbit.period());
    return normalised(
        new HillSolver(new FloquetOperator(orbit, sector, exponent), tolerance),
        mode.coefficients());
  }

  private static Solution withHarmonics(Solution orbit, int count) {
    return count == orbit.layout().resolution()
        ? orbit
        : Resampling.to(TimeLayout.fourier(count), orbit);
  }

  /**
   * The fewest that leave out less than a share of the mode. Its exponent errs by the square of
   * that.
   */
  private static int harmonicsNeeded(HillMode mode, Sector sector, double share) {
    double size = Modes.size(mode.coefficients(), sector.weights());
    int count = mode.count();
    while (count > 1) {
      double[] kept = mode.resized(count - 1).resized(mode.count()).coefficients();
      if (Modes.size(Vectors.sum(1, mode.coefficients(), -1, kept), sector.weights())
          > share * size) {
        break;
      }
      count--;
    }
    return count;
  }

  /** A solution in the scheme that these operators take, solved again if it is in another. */
  static Solution inSuitedScheme(Solution solution) {
    TimeLayout layout = solution.layout();
    boolean suited =
        SolverStrategy.of(solution).findsAllModes()
            ? layout.intervals() > 1 && layout.collocation() == CollocationPoints.LAST
            : layout.family() == SchemeFamily.FOURIER;
    if (!solution.isOrbit() || suited) {
      return solution;
    }
    ResolutionControl usual = ResolutionControl.automatic(solution.equations(), 0);
    return new AdaptiveSolver(usual, PhaseConstraint.INTEGRAL)
        .solve(Resampling.to(usual.suiting(solution), solution));
  }

  FloquetOperator operator() {
    return solver.operator();
  }

  Solution solution() {
    return operator().solution();
  }

  /** Whether another eigenvector has the same eigenvalue, as far as a direct solver shows that. */
  boolean multiple() {
    if (!(solver instanceof DirectModeSolver direct)) {
      return false;
    }
    double[] other = direct.right(2);
    return operator().dot(v, other).norm() < ALIKE * Vectors.norm(v) * Vectors.norm(other);
  }

  /** The eigenvalue, by Rayleigh's quotient with the left eigenvector. */
  Complex exponent(double[] left) {
    return operator().lambda().add(operator().dot(left, operator().times(v)));
  }

  private static Eigenfunction direct(Solution solution, Sector sector, Complex lambda) {
    DirectModeSolver solver = new DirectModeSolver(new FloquetOperator(solution, sector, lambda));
    return normalised(solver, solver.right(1));
  }

  /** Halves the intervals until the exponent stays as it is. */
  static Eigenfunction onMesh(Solution orbit, Sector sector, Complex guess) {
    Solution refined = orbit;
    Complex lambda = guess;
    for (int halvings = 0;
        halvings <= MOST_HALVINGS && (halvings < 3 || refined.layout().slices() <= MOST_SLICES);
        halvings++) {
      Eigenfunction found = direct(refined, sector, lambda);
      Complex exponent = found.exponent(found.solver.left(found.v));
      if (exponent.subtract(lambda).norm()
          <= RESOLVED * Math.max(1 / orbit.period(), lambda.norm())) {
        return found;
      }
      lambda = exponent;
      double[] old = refined.layout().mesh();
      double[] mesh = new double[2 * old.length - 1];
      Arrays.setAll(mesh, k -> (old[k / 2] + old[(k + 1) / 2]) / 2);
      refined =
          Resampling.to(
              new TimeLayout(
                  SchemeFamily.CHEBYSHEV,
                  refined.layout().resolution(),
                  CollocationPoints.LAST,
                  mesh),
              refined);
    }
    throw new ConvergenceException(
        "The mode changes too fast along the orbit to be resolved, or its multiplier is a multiple one");
  }

  private static Eigenfunction normalised(ModeSolver solver, double[] v) {
    return new Eigenfunction(
        solver, Vectors.scaled(1 / Modes.size(v, solver.operator().sector().weights()), v));
  }
}
