package org.floq.core.internal.integration;

import java.util.Locale;
import java.util.SplittableRandom;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Equations;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;

/**
 * The largest Lyapunov exponent, by Benettin's method: a second motion is followed beside the
 * first, and moved back towards it after each lap. Their distance grows exponentially in chaos, and
 * at most in proportion to the time on a torus.
 */
final class LyapunovExponent {
  /** The steps of the search for an orbit that make one lap. */
  private static final int LAP_STEPS = 250;

  /** The logarithm of a growth, in the later half of the laps, that only chaos explains. */
  private static final double CHAOTIC = 6;

  /** That of a growth which the shear and the shape of a torus explain. */
  private static final double REGULAR = 2.5;

  /** That of a growth after which the exponent is known well enough. */
  private static final double ENOUGH = 60;

  private static final String UNDECIDED = "it looks chaotic or quasi-periodic";

  private final Equations equations;
  private final double[] units;
  private final double forcingPeriod;
  private final double gap;
  private final int laps;

  /**
   * Prepares for a system.
   *
   * @param units the size of the motion in each component
   * @param forcingPeriod 0 for an autonomous system
   */
  LyapunovExponent(Equations equations, double[] units, double forcingPeriod) {
    this.equations = equations;
    this.units = units;
    this.forcingPeriod = forcingPeriod;
    boolean cheap = SolverStrategy.of(equations).affordsTrials();
    // A large system is integrated less accurately, and the gap must stand out from that error.
    gap = cheap ? 1e-6 : 1e-3;
    laps = cheap ? Math.max(40, 800 / Math.max(4, units.length)) : 16;
  }

  /** What the motion from a state is, in words. {@code step} is its mean time step. */
  String describe(double[] state, double step) {
    double wish = LAP_STEPS * step;
    double lap = forcingPeriod > 0 ? Math.ceil(wish / forcingPeriod) * forcingPeriod : wish;
    double[] growth = new double[laps + 1];
    double[] x = state;
    double[] y = new SplittableRandom(1).doubles(x.length, -1, 1).toArray();
    for (int i = 0; i < y.length; i++) {
      y[i] = x[i] + y[i] * units[i];
    }
    int done = 0;
    try {
      for (; done < laps && growth[done] < ENOUGH; done++) {
        y = after(lap, drawnIn(y, x));
        x = after(lap, x);
        growth[done + 1] = growth[done] + Math.log(distance(x, y) / gap);
      }
    } catch (ConvergenceException escape) {
      return UNDECIDED;
    }
    double later = growth[done] - growth[done / 2];
    if (later > CHAOTIC) {
      return String.format(
          Locale.ROOT,
          "it looks chaotic, since nearby motions part with a Lyapunov exponent of about %.2g",
          later / ((done - done / 2) * lap));
    }
    if (later < -CHAOTIC) {
      return "it attracts nearby motions, so it may have a very long period, or be forced at another";
    }
    return Math.abs(later) < REGULAR
        ? "it looks quasi-periodic, since nearby motions stay near (the Lyapunov exponent is about 0)"
        : UNDECIDED;
  }

  private double[] after(double time, double[] start) {
    double[][] end = {start};
    Integrators.from(equations, start, Integrators.FINE, forcingPeriod)
        .follow(
            time,
            step -> {
              end[0] = step.to();
              return true;
            });
    return end[0];
  }

  /** The state at the distance of the gap from x, in the direction of y. */
  private double[] drawnIn(double[] y, double[] x) {
    double share = gap / distance(x, y);
    return Vectors.sum(1, x, share, Vectors.sum(1, y, -1, x));
  }

  private double distance(double[] x, double[] y) {
    double squares = Double.MIN_NORMAL;
    for (int i = 0; i < x.length; i++) {
      double difference = (y[i] - x[i]) / units[i];
      squares += difference * difference;
    }
    return Math.sqrt(squares);
  }
}
