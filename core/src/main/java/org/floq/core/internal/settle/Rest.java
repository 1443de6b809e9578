package org.floq.core.internal.settle;

import org.floq.core.internal.model.Equations;
import org.floq.krylov.ConvergenceException;

/** Ways towards a steady state from far away. */
final class Rest {
  private static final int AVERAGED_STEPS = 2000;
  private static final int PSEUDO_STEPS = 200;

  private Rest() {}

  /** The mean of the motion after a transient: a stable steady state, or the middle of a cycle. */
  static double[] mean(Equations equations, double[] start) {
    double[] sum = new double[start.length];
    double time = 0;
    try {
      Motion motion = Motions.coarse(equations, start, 0);
      for (int count = 0; count < 2 * AVERAGED_STEPS; count++) {
        Segment step = motion.advance(Double.MAX_VALUE);
        if (count >= AVERAGED_STEPS) {
          sum = Vectors.sum(1, sum, step.end() - step.start(), step.to());
          time += step.end() - step.start();
        }
      }
    } catch (ConvergenceException blowUp) {
      return start;
    }
    return Vectors.sum(0, sum, 1 / time, sum);
  }

  /**
   * Pseudo-transient continuation: linearly implicit Euler steps that lengthen into Newton's, and
   * then damp growing modes too. Returns the state of least residual.
   */
  static double[] relax(Equations equations, double[] start) {
    double[] x = start;
    double[] rate = rate(equations, x);
    double[] best = x;
    double least = Vectors.norm(rate);
    double enough = 1e-10 * least;
    Shifted shifted = new Shifted(equations, 0, x);
    double h = shifted.shortestTime();
    double[] change = new double[x.length];
    for (int count = 0; count < PSEUDO_STEPS && least > enough; count++) {
      shifted.inverse(h).apply(rate, change);
      double[] trial = Vectors.sum(1, x, 1, change);
      double[] trialRate = rate(equations, trial);
      double ratio = Vectors.norm(trialRate) / Vectors.norm(rate);
      if (!(ratio < 2)) {
        h /= 4;
        continue;
      }
      h *= ratio > 1.2 ? 1 : Math.min(10, Math.max(2, 1 / ratio));
      x = trial;
      rate = trialRate;
      if (Vectors.norm(rate) < least) {
        least = Vectors.norm(rate);
        best = x;
      }
      if (Vectors.norm(change) <= 1e-14 * Vectors.norm(x)) {
        break;
      }
      shifted = new Shifted(equations, 0, x);
    }
    return best;
  }

  private static double[] rate(Equations equations, double[] state) {
    double[] rate = new double[state.length];
    equations.evaluate(0, state, rate);
    return rate;
  }
}
