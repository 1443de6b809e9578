package org.floq.core.spi.model;

import java.util.Arrays;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeBasis;
import org.floq.core.spi.time.TimeLayout;

/** Means over a period, and the inner product that they give to functions of time and space. */
public final class TimeAverage {
  private final boolean series;
  private final double[] time;
  private final double[] space;

  /** For slices in a layout, each a vector whose squared size is Σ space x². */
  public TimeAverage(TimeLayout layout, double[] space) {
    this.space = space;
    series = layout.family() == SchemeFamily.FOURIER;
    if (series) {
      time = new double[layout.slices()];
      Arrays.setAll(time, s -> s == 0 ? 1 : 0.5);
    } else {
      time = shares(new TimeBasis(layout).phases());
    }
  }

  public static TimeAverage of(Solution solution) {
    return new TimeAverage(solution.layout(), solution.equations().stateSector().weights());
  }

  /** The trapezoidal weights of rising phases that span one period. */
  public static double[] shares(double[] phases) {
    int n = phases.length;
    double[] shares = new double[n];
    for (int j = 0; j < n; j++) {
      double next = j + 1 < n ? phases[j + 1] : phases[0] + 1;
      double previous = j > 0 ? phases[j - 1] : phases[n - 1] - 1;
      shares[j] = (next - previous) / 2;
    }
    return shares;
  }

  /** The mean of the product of two functions. Entries after the slices are passed over. */
  public double dot(double[] a, double[] b) {
    double sum = 0;
    for (int s = 0; s < time.length; s++) {
      sum += time[s] * sliceDot(a, b, s);
    }
    return sum;
  }

  /** The product of slice s of two functions. */
  public double sliceDot(double[] a, double[] b, int s) {
    double sum = 0;
    for (int i = 0, k = s * space.length; i < space.length; i++, k++) {
      sum += space[i] * a[k] * b[k];
    }
    return sum;
  }

  public double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** The vector r of the given length, zero after the slices, with r · b = factor dot(a, b). */
  public double[] dual(double factor, double[] a, int length) {
    double[] row = new double[length];
    for (int s = 0; s < time.length; s++) {
      for (int i = 0, k = s * space.length; i < space.length; i++, k++) {
        row[k] = factor * time[s] * space[i] * a[k];
      }
    }
    return row;
  }

  /** The function less its mean. */
  public double[] oscillation(double[] a) {
    int d = space.length;
    double[] result = Arrays.copyOf(a, time.length * d);
    if (series) {
      Arrays.fill(result, 0, d, 0);
      return result;
    }
    double[] mean = new double[d];
    for (int k = 0; k < result.length; k++) {
      mean[k % d] += time[k / d] * a[k];
    }
    Arrays.setAll(result, k -> a[k] - mean[k % d]);
    return result;
  }
}
