package org.floq.core.internal.integration;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.PulseFinder;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;

/**
 * Takes over where no step is short enough for the tolerance. Before a jump of f the last steps are
 * short but nearly exact, and an Euler step of a few roundings of the time crosses it. Before a
 * singularity they are short and still barely accurate, and the motion ends there.
 */
final class JumpCrossing {
  /** The first step across a jump, in roundings of the time. Each further try is 4 times longer. */
  private static final double FIRST_LEAP = 64;

  private static final int MOST_LEAPS = 8;

  /** The step past a singular point of the constraints, as a share of the time. */
  private static final double PAST_SINGULARITY = 1e-9;

  /** So many short steps that use a thousandth of their tolerance announce a singularity. */
  private static final int MOST_STRAINED = 12;

  /** The rejected steps after which the motion is tested for sliding. */
  private static final int REJECTIONS = 300;

  private static final int TRIAL_STEPS = 2000;

  private final Equations equations;
  private final boolean constrained;
  private int strained;
  private double[] stateBeforeStrain = new double[0];
  private double[] rateBeforeStrain = new double[0];
  private int leaps;
  private int rejections;
  private int steps;
  private double covered;

  JumpCrossing(Equations equations, boolean constrained) {
    this.equations = equations;
    this.constrained = constrained;
  }

  /** Notes a step that was taken, and its error against the tolerance. */
  void accepted(DenseOutput step, double error) {
    double length = Math.abs(step.end() - step.start());
    // An impasse is a root's singularity, which takes fewer steps to approach than a pole.
    if (length > (constrained ? 1e-6 : 1e-9) * Math.abs(step.end())) {
      strained = 0;
      leaps = 0;
    } else if (error > 1e-3 && strained++ == 0) {
      stateBeforeStrain = step.from();
      rateBeforeStrain = equations.rate(step.start(), step.from());
    }
    steps++;
    covered += step.end() - step.start();
  }

  /**
   * Notes a step from a state that was too long.
   *
   * @throws ConvergenceException if the steps have long been short because the motion slides
   */
  void rejected(double time, double[] state) {
    if (++rejections < REJECTIONS) {
      return;
    }
    double mean = covered / steps;
    if (Math.abs(mean) < 1e-6 * Math.abs(time) && slides(time, state, mean)) {
      throw sliding(time);
    }
    rejections = 0;
    steps = 0;
    covered = 0;
  }

  /**
   * The step across the jump that lies just ahead, which goes no further than a limit.
   *
   * @throws ConvergenceException if there is a singularity instead
   */
  DenseOutput leap(double time, double[] state, double limit) {
    boolean singular = strained > MOST_STRAINED && (constrained || quickens(time, state));
    double length =
        singular && constrained
            ? PAST_SINGULARITY * Math.abs(time)
            : FIRST_LEAP * Math.pow(4, leaps) * Math.max(Math.ulp(time), 1e-200);
    double h = Math.copySign(length, limit - time);
    if ((singular && !constrained) || leaps++ == MOST_LEAPS) {
      throw slides(time, state, h) ? sliding(time) : singularity(time, state);
    }
    double end = length >= Math.abs(limit - time) ? limit : time + h;
    double[] next;
    try {
      next = euler(new IterationMatrix(equations, time, state).inverse(end - time), end, state);
      next = constrained ? ConsistentState.near(equations, end, next) : next;
      if (singular && !continues(state, end, next)) {
        throw singularity(time, state);
      }
    } catch (ConvergenceException noSolution) {
      throw slides(time, state, h) ? sliding(time) : singularity(time, state);
    }
    if (!(Vectors.norm(next) < 1e150 && Double.isFinite(Vectors.norm(equations.rate(end, next))))) {
      throw singularity(time, state);
    }
    double[] zero = new double[state.length];
    return new DenseOutput(time, end, state, next, zero, zero);
  }

  /**
   * Whether the constraints' solution goes on past a point of infinite slope, as a cube root does.
   * Past a fold Newton's method finds a far solution, or none at which it comes to rest.
   */
  private boolean continues(double[] state, double end, double[] next) {
    double moved = distance(state, next);
    return moved < distance(stateBeforeStrain, state) / 2
        && distance(next, ConsistentState.near(equations, end, next)) < 1e-3 * moved;
  }

  private static double distance(double[] a, double[] b) {
    return Vectors.norm(Vectors.sum(1, a, -1, b));
  }

  /** Whether a rate has grown over the short steps. One that dies out in a finite time has not. */
  private boolean quickens(double time, double[] state) {
    double[] rate = equations.rate(time, state);
    return IntStream.range(0, rate.length)
        .anyMatch(i -> Math.abs(rate[i]) > 2 * Math.abs(rateBeforeStrain[i]));
  }

  /** A linearly implicit Euler step, with f taken at its end. */
  private double[] euler(LinearOperator inverse, double end, double[] state) {
    double[] change = new double[state.length];
    inverse.apply(equations.rate(end, state), change);
    return Vectors.sum(1, state, 1, change);
  }

  /** Whether short Euler steps keep crossing a jump, and come back with the very next step. */
  private boolean slides(double time, double[] state, double h) {
    PulseFinder pulses = equations.pulses();
    double[] last = pulses.switches(time, state);
    if (last.length == 0) {
      return false;
    }
    LinearOperator inverse = new IterationMatrix(equations, time, state).inverse(h);
    double[] earlier = last;
    double[] x = state;
    int returns = 0;
    for (int k = 1; k <= TRIAL_STEPS; k++) {
      x = euler(inverse, time + k * h, x);
      double[] now = pulses.switches(time + k * h, x);
      returns += !Arrays.equals(now, last) && Arrays.equals(now, earlier) ? 1 : 0;
      earlier = last;
      last = now;
    }
    return returns >= 3;
  }

  private static ConvergenceException sliding(double time) {
    return failure(
        "At time %.6g the motion is caught on a jump of f, which pushes it back from both sides."
            + " Use a steep tanh for the step, or simulate with a fixed --step.",
        time);
  }

  private ConvergenceException singularity(double time, double[] state) {
    double size = Vectors.norm(state);
    if (constrained && size < 1e6) {
      return failure(
          "The motion ends at time %.6g, at an impasse: the algebraic constraints have no solution"
              + " beyond it that continues this one, or f is not defined there. Try another start"
              + " or other parameters.",
          time);
    }
    return failure(
        "The solution blows up, or leaves the domain of f, at time %.6g, where its size is %.3g."
            + " Try another start or other parameters.",
        time, size);
  }

  private static ConvergenceException failure(String format, Object... values) {
    return new ConvergenceException(String.format(Locale.ROOT, format, values));
  }
}
