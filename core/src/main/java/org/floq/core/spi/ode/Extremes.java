package org.floq.core.spi.ode;

import java.util.function.DoubleUnaryOperator;

/** The least and greatest values of a function, sought between samples that resolve it. */
record Extremes(DoubleUnaryOperator function, double[] points, double[] samples) {
  /** A sampled peak this far below the highest, as a part of the range, cannot overtake it. */
  private static final double MARGIN = 0.1;

  /** A plateau's rounding makes many peaks, of which any will do. */
  private static final int MOST_PEAKS = 8;

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** Shrinks the bracket by 1e-6, and so the error of a smooth peak by 1e-12. */
  private static final int SECTIONS = 29;

  double least() {
    return -highest(-1);
  }

  double greatest() {
    return highest(1);
  }

  private double highest(int sign) {
    int last = samples.length - 1;
    double top = Double.NEGATIVE_INFINITY;
    double bottom = Double.POSITIVE_INFINITY;
    for (double sample : samples) {
      top = Math.max(top, sign * sample);
      bottom = Math.min(bottom, sign * sample);
    }
    double floor = top - MARGIN * (top - bottom);
    boolean[] climbed = new boolean[samples.length];
    for (int count = 0; count < MOST_PEAKS; count++) {
      int peak = -1;
      for (int k = 0; k <= last; k++) {
        double height = sign * samples[k];
        if (height > (peak < 0 ? floor : sign * samples[peak])
            && !climbed[k]
            && height >= sign * samples[Math.max(k - 1, 0)]
            && height >= sign * samples[Math.min(k + 1, last)]) {
          peak = k;
        }
      }
      if (peak < 0) {
        break;
      }
      climbed[peak] = true;
      double height = climb(sign, points[Math.max(peak - 1, 0)], points[Math.min(peak + 1, last)]);
      top = height > top ? height : top;
    }
    return top;
  }

  /** Golden-section search, which corners and jumps do not mislead. */
  private double climb(int sign, double from, double to) {
    double near = from;
    double far = to;
    double best = near + GOLDEN * (far - near);
    double height = sign * function.applyAsDouble(best);
    for (int section = 0; section < SECTIONS; section++) {
      double trial = near + GOLDEN * (best - near);
      double trialHeight = sign * function.applyAsDouble(trial);
      if (trialHeight > height) {
        far = best;
        best = trial;
        height = trialHeight;
      } else {
        near = far;
        far = trial;
      }
    }
    return height;
  }
}
