package org.floq.core.spi.model;

import java.util.SplittableRandom;
import org.floq.krylov.spi.Vectors;

/** Tests by sampling whether f repeats in time or in an angle. */
public final class Periodicity {
  public static final int SAMPLES = 1000;

  /** A change of f below this share of its size is rounding. */
  private static final double ROUNDING = 1e-11;

  /** A large system gets fewer samples: this many values of f in all. */
  private static final int MOST_VALUES = 2_000_000;

  private static final int ANGLE_SAMPLES = 100;

  private Periodicity() {}

  /**
   * Whether f(t + shift, x) = f(t, x), at states near and far from the initial one.
   *
   * @param span the times t are drawn from 0 to this
   * @param tolerance the share of its change over that span by which a row may differ
   */
  public static boolean inTime(Equations equations, double shift, double span, double tolerance) {
    var random = new SplittableRandom(1);
    double[] centre = equations.initialState();
    int samples = Math.max(20, Math.min(SAMPLES, MOST_VALUES / centre.length));
    double[] misfit = new double[centre.length];
    double[] change = new double[centre.length];
    for (int k = 0; k < samples; k++) {
      double[] state = scattered(centre, random);
      double time = span * random.nextDouble();
      double[] now = equations.rate(time, state);
      add(now, equations.rate(time + shift, state), misfit);
      add(now, equations.rate(span * random.nextDouble(), state), change);
    }
    return within(misfit, tolerance, change);
  }

  /** The same for f(t, x + shift) = f(t, x). */
  public static boolean inState(Equations equations, double[] shift, double tolerance) {
    var random = new SplittableRandom(1);
    double[] centre = equations.initialState();
    double span = equations.forcingPeriod() > 0 ? equations.forcingPeriod() : 1;
    double[] misfit = new double[centre.length];
    double[] change = new double[centre.length];
    for (int k = 0; k < ANGLE_SAMPLES; k++) {
      double[] state = Vectors.sum(1, scattered(centre, random), random.nextDouble(-1, 1), shift);
      double time = span * random.nextDouble();
      double[] now = equations.rate(time, state);
      add(now, equations.rate(time, Vectors.sum(1, state, 1, shift)), misfit);
      add(now, equations.rate(time, Vectors.sum(1, state, random.nextDouble(), shift)), change);
    }
    return within(misfit, tolerance, change);
  }

  private static double[] scattered(double[] centre, SplittableRandom random) {
    double reach = Math.pow(10, random.nextDouble(-2, 1));
    double[] state = centre.clone();
    for (int i = 0; i < state.length; i++) {
      state[i] += reach * (state[i] == 0 ? 1 : Math.abs(state[i])) * random.nextDouble(-1, 1);
    }
    return state;
  }

  /** Differences are relative, so that no far state drowns the others. */
  private static void add(double[] a, double[] b, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      double difference = Math.abs(a[i] - b[i]) / (Math.abs(a[i]) + Math.abs(b[i]));
      sums[i] += difference > ROUNDING ? difference : 0;
    }
  }

  private static boolean within(double[] misfit, double tolerance, double[] change) {
    for (int i = 0; i < misfit.length; i++) {
      if (misfit[i] > tolerance * change[i]) {
        return false;
      }
    }
    return true;
  }
}
