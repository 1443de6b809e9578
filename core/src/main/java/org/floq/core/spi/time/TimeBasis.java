package org.floq.core.spi.time;

import java.util.Arrays;

/** The functions of time that the slices of a {@link TimeLayout} multiply. */
public final class TimeBasis {
  private final TimeLayout layout;
  private final double[] mesh;
  private final TimeElement element;

  public TimeBasis(TimeLayout layout) {
    this.layout = layout;
    mesh = layout.elementEnds();
    element =
        layout.family() == SchemeFamily.FOURIER ? TimeElement.crankNicolson() : layout.element();
  }

  /** The value at any phase of the periodic function with these slices. */
  public double[] evaluate(double[] slices, double phase) {
    double[] value = new double[slices.length / layout.slices()];
    double t = phase - Math.floor(phase);
    if (layout.family() == SchemeFamily.FOURIER) {
      add(1, slices, 0, value);
      for (int k = 1; k <= layout.resolution(); k++) {
        add(Math.cos(2 * Math.PI * k * t), slices, 2 * k - 1, value);
        add(Math.sin(2 * Math.PI * k * t), slices, 2 * k, value);
      }
      return value;
    }
    int found = Arrays.binarySearch(mesh, t);
    int interval = Math.min(found >= 0 ? found : -found - 2, mesh.length - 2);
    double[] weights =
        element.valueAt((t - mesh[interval]) / (mesh[interval + 1] - mesh[interval]));
    for (int j = 0; j < weights.length; j++) {
      int slice = Math.floorMod(interval * element.degree() + j - 1, layout.slices());
      add(weights[j], slices, slice, value);
    }
    return value;
  }

  /** Phases at which values determine the slices: a piecewise scheme's own, else equal steps. */
  public double[] phases() {
    int n = layout.slices();
    int m = element.degree();
    double[] phases = new double[n];
    for (int s = 0; s < n; s++) {
      phases[s] =
          layout.family() == SchemeFamily.FOURIER
              ? (double) s / n
              : mesh[s / m] + element.points()[s % m + 1] * (mesh[s / m + 1] - mesh[s / m]);
    }
    return phases;
  }

  private static void add(double weight, double[] slices, int slice, double[] sum) {
    int offset = slice * sum.length;
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * slices[offset + i];
    }
  }
}
