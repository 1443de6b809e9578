package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeBasis;
import org.floq.core.spi.time.TimeLayout;
import org.floq.core.spi.time.TimeQuadrature;

/** Means and extremes over one period, as accurate as the time scheme. Time is the phase. */
final class PeriodStatistics {
  private static final int FEWEST_SAMPLES = 16;
  private static final int PEAKS_REFINED = 3;
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  /** A peak is flat, so its value is good to about the square of this. */
  private static final double PHASE_TOLERANCE = 1e-7;

  private final TimeLayout layout;
  private final double[] phases;
  private final double[] weights;

  PeriodStatistics(TimeLayout layout) {
    this.layout = layout;
    phases = new TimeBasis(layout).phases();
    weights = new double[phases.length];
    if (layout.family() != SchemeFamily.CHEBYSHEV) {
      Arrays.fill(weights, 1.0 / weights.length);
      return;
    }
    // Slice s lies at point s + 1 of the rule, and the last slice is also its first point.
    double[] rule = TimeQuadrature.composite(layout.mesh(), layout.resolution()).weights();
    System.arraycopy(rule, 1, weights, 0, weights.length);
    weights[weights.length - 1] += rule[0];
  }

  double mean(DoubleUnaryOperator quantity) {
    double sum = 0;
    for (int k = 0; k < phases.length; k++) {
      sum += weights[k] * quantity.applyAsDouble(phases[k]);
    }
    return sum;
  }

  /** The mean of a vector that the slices describe. */
  double[] mean(double[] slices) {
    int size = slices.length / layout.slices();
    if (layout.family() == SchemeFamily.FOURIER) {
      return Arrays.copyOf(slices, size);
    }
    double[] mean = new double[size];
    for (int s = 0; s < weights.length; s++) {
      for (int k = 0; k < size; k++) {
        mean[k] += weights[s] * slices[s * size + k];
      }
    }
    return mean;
  }

  /** The greatest value: the quantity is sampled, and its highest peaks are refined. */
  double maximum(DoubleUnaryOperator quantity) {
    if (phases.length == 1) {
      return quantity.applyAsDouble(0);
    }
    int count = Math.max(FEWEST_SAMPLES, 2 * phases.length);
    double[] samples = new double[count];
    Arrays.setAll(samples, k -> quantity.applyAsDouble((double) k / count));
    return IntStream.range(0, count)
        .filter(k -> samples[k] >= samples[(k + 1) % count])
        .filter(k -> samples[k] >= samples[(k + count - 1) % count])
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -samples[k]))
        .limit(PEAKS_REFINED)
        .mapToDouble(k -> refine(quantity, (double) k / count, 1.0 / count))
        .max()
        .orElse(Double.NaN);
  }

  /**
   * Golden-section search. The extremes of ψ on a coarse grid can have several nearby peaks in
   * time, and Hipparchus's Brent search ended on a lower one.
   */
  private static double refine(DoubleUnaryOperator quantity, double start, double reach) {
    double low = start - reach;
    double high = start + reach;
    double phase = start;
    double peak = quantity.applyAsDouble(phase);
    while (high - low > PHASE_TOLERANCE) {
      double trial = phase + GOLDEN * ((high - phase > phase - low ? high : low) - phase);
      double value = quantity.applyAsDouble(trial);
      double worse = value > peak ? phase : trial;
      phase = value > peak ? trial : phase;
      peak = Math.max(peak, value);
      if (worse < phase) {
        low = worse;
      } else {
        high = worse;
      }
    }
    return peak;
  }
}
