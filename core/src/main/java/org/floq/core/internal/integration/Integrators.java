package org.floq.core.internal.integration;

import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Equations;

/** The integrator and accuracy that suit a system. */
public final class Integrators {
  /** The error of a step while waiting for transients to die. */
  public static final double COARSE = 1e-6;

  /** The error of a step for a guess: the jumps of a stiff orbit must come at the right times. */
  public static final double FINE = 1e-9;

  private static final double FOR_LARGE_SYSTEMS = 1e-4;

  /** Beyond this size a factorisation at every step costs more than its long steps save. */
  private static final int LARGEST_FACTORED = 1000;

  /** Steps to a period at the least, so that short pulses of a forcing are seen. */
  private static final int PER_PERIOD = 32;

  /** Keeps time finite at a fixed point, where nothing else bounds the steps. */
  private static final double LONGEST = 1e60;

  private Integrators() {}

  /**
   * The motion from a start.
   *
   * @param tolerance for a small system
   * @param period that of the motion or its forcing; 0 if there is none or it is unknown
   */
  public static Trajectory from(
      Equations equations, double[] start, double tolerance, double period) {
    if (equations.dimension() > LARGEST_FACTORED) {
      return new BdfTrajectory(equations, start);
    }
    double error = SolverStrategy.of(equations).affordsTrials() ? tolerance : FOR_LARGE_SYSTEMS;
    double longest = period > 0 ? period / PER_PERIOD : LONGEST;
    return (end, observer) ->
        new RosenbrockIntegrator(equations, 0, start, error, longest).follow(end, observer);
  }

  /** The motion of a small system from a start at any time, in steps of a bounded length. */
  public static Trajectory startingAt(
      Equations equations, double time, double[] start, double longest) {
    return (end, observer) ->
        new RosenbrockIntegrator(equations, time, start, COARSE, longest).follow(end, observer);
  }
}
