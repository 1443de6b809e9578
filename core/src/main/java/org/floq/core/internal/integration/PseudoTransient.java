package org.floq.core.internal.integration;

import java.util.Arrays;
import org.floq.core.spi.model.Equations;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;

/** Ways towards a steady state from far away. */
final class PseudoTransient {
  private static final int AVERAGED_STEPS = 2000;
  private static final int PSEUDO_STEPS = 200;

  private PseudoTransient() {}

  /** The mean of the motion after a transient: a stable steady state, or the middle of a cycle. */
  static double[] mean(Equations equations, double[] start) {
    // The integral of the state, and then the time.
    double[] sum = new double[start.length + 1];
    int[] count = {0};
    try {
      Integrators.from(equations, start, Integrators.COARSE, 0)
          .follow(
              Double.POSITIVE_INFINITY,
              step -> {
                for (int i = 0; count[0] >= AVERAGED_STEPS && i < sum.length; i++) {
                  sum[i] += (step.end() - step.start()) * (i < start.length ? step.to()[i] : 1);
                }
                return ++count[0] < 2 * AVERAGED_STEPS;
              });
    } catch (ConvergenceException blowUp) {
      return start;
    }
    return Vectors.scaled(1 / sum[start.length], Arrays.copyOf(sum, start.length));
  }

  /**
   * Pseudo-transient continuation: linearly implicit Euler steps that lengthen into Newton's, and
   * then damp growing modes too. Returns the state of least residual.
   */
  static double[] relax(Equations equations, double[] start) {
    double[] x = start;
    double[] rate = equations.rate(0, x);
    double[] best = x;
    double least = Vectors.norm(rate);
    double enough = 1e-10 * least;
    IterationMatrix matrix = new IterationMatrix(equations, 0, x);
    double h = matrix.shortestTime();
    double[] change = new double[x.length];
    for (int count = 0; count < PSEUDO_STEPS && least > enough; count++) {
      matrix.inverse(h).apply(rate, change);
      double[] trial = Vectors.sum(1, x, 1, change);
      double[] trialRate = equations.rate(0, trial);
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
      matrix = new IterationMatrix(equations, 0, x);
    }
    return best;
  }
}
