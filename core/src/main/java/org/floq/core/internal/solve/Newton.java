package org.floq.core.internal.solve;

import java.util.Locale;
import java.util.SplittableRandom;
import org.floq.core.spi.model.WorkCounters;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;

/**
 * The inexact, damped Newton method. Progress is judged by the size of the preconditioned residual,
 * which estimates the error whatever the scaling of the equations (Deuflhard's natural monotonicity
 * test).
 *
 * @param tolerance the relative error to reach
 * @param leastDamping the shortest fraction of a step to try; 1 gives up rather than damp
 */
public record Newton(double tolerance, int maxSteps, double leastDamping) {
  private static final double LOOSEST_FORCING = 1e-2;
  private static final double TIGHTEST_FORCING = 1e-6;

  /** Steps below this size that no longer reduce the residual are rounding noise. */
  private static final double NOISE = 1e-9;

  /** The same for an ill-conditioned Jacobian, if the residual is near what rounding allows. */
  private static final double AMPLIFIED_NOISE = 1e-6;

  /** A residual within this factor of the estimated floor has reached it. */
  private static final double NEAR_FLOOR = 10;

  /**
   * With time steps as the preconditioner, a step that leaves this share of the residual is taken.
   */
  private static final double CLEAR_GAIN = 0.3;

  /** The full steps allowed for equations that the norm has hidden. */
  private static final int FURTHER_STEPS = 25;

  /** For a guess that should be close, where failing fast is cheaper than trying hard. */
  public static Newton local(double tolerance) {
    return new Newton(tolerance, 12, 1);
  }

  /** For a guess that may be far away. */
  public static Newton global(double tolerance) {
    return new Newton(tolerance, 60, 1.0 / 4096);
  }

  /** The same method, to another tolerance. */
  public Newton to(double other) {
    return new Newton(other, maxSteps, leastDamping);
  }

  /**
   * The root near a guess.
   *
   * @throws ConvergenceException if none is found
   */
  public double[] solve(NonlinearProblem problem, double[] guess) {
    double[] z = guess;
    double[] residual = problem.residual(z);
    if (!Double.isFinite(Vectors.norm(residual))) {
      throw new ConvergenceException("The equations are not finite at Newton's first guess");
    }
    double moved = 0;
    double error = Double.POSITIVE_INFINITY;
    double floor = 0;
    double damping = 1;
    for (int step = 1; step <= maxSteps; step++) {
      LinearSystem system = problem.linearise(z, moved);
      floor = step == 1 || moved > 0.1 ? roundingFloor(system, z) : floor;
      if (Vectors.norm(residual) <= floor) {
        return verified(problem, system, guess, z, residual);
      }
      WorkCounters.NEWTON_STEPS.increment();
      double[] update = system.solve(residual, forcing(error), problem::size);
      double size = problem.size(update);
      double before = system.gmres() == null ? size : merit(problem, system, residual);
      for (damping = Math.min(1, 4 * damping); ; damping /= 2) {
        double[] trial = Vectors.sum(1, z, -damping, update);
        double[] trialResidual = problem.residual(trial);
        double contraction = merit(problem, system, trialResidual) / before;
        boolean atFloor = size <= AMPLIFIED_NOISE && Vectors.norm(residual) <= 100 * floor;
        if (contraction > 0.5 && (size <= NOISE || atFloor)) {
          return verified(problem, system, guess, z, residual);
        }
        // From a residual at the floor, the estimate of the error is only amplified noise.
        boolean reachesFloor = damping == 1 && Vectors.norm(trialResidual) <= NEAR_FLOOR * floor;
        // Far from normal, as in a wake, a good step can raise the estimate before the next one
        // lowers it.
        boolean gains =
            damping == 1
                && system.inverse() instanceof RememberingOperator
                && Vectors.norm(trialResidual) < CLEAR_GAIN * Vectors.norm(residual);
        if (contraction < 1 - damping / 8 || reachesFloor || gains) {
          z = trial;
          residual = trialResidual;
          error = size * contraction;
          moved = size * damping;
          break;
        }
        if (damping <= leastDamping || !Double.isFinite(size)) {
          throw failure("stalled", step, residual);
        }
      }
      if (error <= tolerance && damping == 1) {
        return verified(problem, system, guess, z, residual);
      }
    }
    throw failure("had not converged", maxSteps, residual);
  }

  /**
   * The root, once its residual is {@link ResidualCheck small}. Where the norm has hidden an
   * equation it cannot judge a damped step either, so full steps are taken.
   */
  private double[] verified(
      NonlinearProblem problem,
      LinearSystem system,
      double[] guess,
      double[] root,
      double[] residual) {
    ResidualCheck check = problem.origin().map(at -> new ResidualCheck(at, tolerance)).orElse(null);
    if (check == null || check.passes(system, root, guess, residual)) {
      return root;
    }
    double[] z = root;
    double[] rest = residual;
    int passed = 0;
    int most = check.absolute() ? 3 : FURTHER_STEPS;
    for (int step = 0; step < most && Double.isFinite(Vectors.norm(rest)); step++) {
      LinearSystem here = problem.linearise(z, 0);
      passed = check.passes(here, z, root, rest) ? passed + 1 : 0;
      if (passed == 2) {
        return z;
      }
      WorkCounters.NEWTON_STEPS.increment();
      z = Vectors.sum(1, z, -1, here.solve(rest, TIGHTEST_FORCING, problem::size));
      rest = problem.residual(z);
    }
    if (check.isRounding(system, root, residual)) {
      return root;
    }
    throw new ConvergenceException(
        String.format(
            Locale.ROOT,
            "Newton's method came to rest with a residual of %.1e, which is not small: %s",
            check.size(residual),
            check.absolute()
                ? "rounding errors swamp the equations, so these parameters are too extreme"
                : "the equations have no root there"));
  }

  /** Solves as well as the next error will be small, but no better than the tolerance needs. */
  private double forcing(double error) {
    double useful = Math.max(10 * error, 0.3 * tolerance / error);
    return Math.max(TIGHTEST_FORCING, Math.min(LOOSEST_FORCING, useful));
  }

  private static double merit(NonlinearProblem problem, LinearSystem system, double[] residual) {
    return problem.size(system.estimate(residual));
  }

  /** The residual that rounding the unknowns would cause, below which no step can help. */
  private static double roundingFloor(LinearSystem system, double[] z) {
    SplittableRandom signs = new SplittableRandom(1);
    double[] noise = new double[z.length];
    for (int i = 0; i < z.length; i++) {
      noise[i] = signs.nextBoolean() ? z[i] : -z[i];
    }
    double[] image = new double[z.length];
    system.matrix().apply(noise, image);
    return Math.ulp(1.0) * Vectors.norm(image);
  }

  private static ConvergenceException failure(String how, int steps, double[] residual) {
    return new ConvergenceException(
        String.format(
            Locale.ROOT,
            "Newton's method %s at step %d, with a residual of %.1e",
            how,
            steps,
            Vectors.norm(residual)));
  }
}
