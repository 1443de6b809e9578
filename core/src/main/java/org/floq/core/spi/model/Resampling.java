package org.floq.core.spi.model;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeBasis;
import org.floq.core.spi.time.TimeLayout;

/** Expresses a periodic function of the phase in another scheme, resolution or origin of time. */
public final class Resampling {
  /** Finite differences up to this many points are interpolated as a Fourier series. */
  private static final int MOST_SMOOTHED = 1024;

  private Resampling() {}

  /** The guess at the same orbit in another layout. */
  public static Solution to(TimeLayout layout, Solution orbit) {
    if (layout.equals(orbit.layout())) {
      return orbit;
    }
    double[] slices = slices(orbit.layout(), orbit.slices(), layout);
    return new Solution(orbit.equations(), layout, orbit.period(), slices, Double.NaN);
  }

  /** The slices in one layout of the function that has the given slices in another. */
  public static double[] slices(TimeLayout from, double[] slices, TimeLayout to) {
    int d = slices.length / from.slices();
    if (from.equals(to)
        || (from.family() == SchemeFamily.FOURIER && to.family() == SchemeFamily.FOURIER)) {
      return Arrays.copyOf(slices, to.slices() * d);
    }
    return sample(smooth(from, slices), to, 2 * from.slices());
  }

  /** The guess whose slices describe a periodic function of the phase. */
  public static Solution sampled(
      Equations equations, TimeLayout layout, double period, DoubleFunction<double[]> path) {
    return new Solution(equations, layout, period, sample(path, layout, 0), Double.NaN);
  }

  /** The orbit as a function of the phase; for finite differences, smoother than its own path. */
  public static DoubleFunction<double[]> smooth(Solution orbit) {
    return orbit.winding().added(smooth(orbit.layout(), orbit.slices()));
  }

  private static DoubleFunction<double[]> smooth(TimeLayout layout, double[] slices) {
    TimeBasis basis = new TimeBasis(layout);
    if (layout.family() != SchemeFamily.FD || layout.resolution() > MOST_SMOOTHED) {
      return phase -> basis.evaluate(slices, phase);
    }
    TimeLayout series = TimeLayout.fourier((layout.resolution() - 1) / 2);
    return smooth(series, project(t -> basis.evaluate(slices, t), series, layout.resolution()));
  }

  private static double[] sample(
      DoubleFunction<double[]> path, TimeLayout layout, int leastSamples) {
    if (layout.family() == SchemeFamily.FOURIER) {
      return project(path, layout, Math.max(leastSamples, 2 * layout.slices()));
    }
    double[] phases = new TimeBasis(layout).phases();
    double[] slices = {};
    for (int s = 0; s < phases.length; s++) {
      double[] value = path.apply(phases[s]);
      slices = s == 0 ? new double[phases.length * value.length] : slices;
      System.arraycopy(value, 0, slices, s * value.length, value.length);
    }
    return slices;
  }

  private static double[] project(DoubleFunction<double[]> path, TimeLayout layout, int samples) {
    double[] slices = new double[layout.slices() * path.apply(0).length];
    for (int j = 0; j < samples; j++) {
      double[] value = path.apply((double) j / samples);
      for (int s = 0; s < layout.slices(); s++) {
        int k = (s + 1) / 2;
        double angle = 2 * Math.PI * k * j / samples;
        double wave = s == 0 ? 1 : 2 * (s % 2 == 1 ? Math.cos(angle) : Math.sin(angle));
        for (int i = 0; i < value.length; i++) {
          slices[s * value.length + i] += wave / samples * value[i];
        }
      }
    }
    return slices;
  }
}
