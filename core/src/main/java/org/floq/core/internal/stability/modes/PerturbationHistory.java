package org.floq.core.internal.stability.modes;

import java.util.Arrays;
import org.floq.core.spi.time.TimeElement;

/**
 * A perturbation over one period, not periodic: its start, then its slices in a piecewise scheme.
 */
public record PerturbationHistory(
    TimeElement element, double[] mesh, double[] start, double[] slices) {
  /** The value at a phase from 0 to 1. */
  public double[] at(double phase) {
    int found = Arrays.binarySearch(mesh, phase);
    int k = Math.min(found >= 0 ? found : -found - 2, mesh.length - 2);
    double[] weights = element.valueAt((phase - mesh[k]) / (mesh[k + 1] - mesh[k]));
    int d = start.length;
    double[] value = new double[d];
    for (int j = 0; j < weights.length; j++) {
      int slice = k * element.degree() + j - 1;
      double[] source = slice < 0 ? start : slices;
      for (int i = 0, at = Math.max(slice, 0) * d; i < d; i++) {
        value[i] += weights[j] * source[at + i];
      }
    }
    return value;
  }

  public double[] end() {
    return Arrays.copyOfRange(slices, slices.length - start.length, slices.length);
  }
}
