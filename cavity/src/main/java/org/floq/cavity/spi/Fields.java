package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.Optional;

/**
 * A flow or a perturbation at the nodes of a tensor grid, walls included. Node (i, j) lies at
 * (x[i], y[j]) and is entry {@code i + j x.length} of each field.
 *
 * @param vorticity dv/dx - du/dy
 * @param streamfunction ψ, with u = dψ/dy
 */
public record Fields(
    double[] x,
    double[] y,
    double[] u,
    double[] v,
    Optional<double[]> temperature,
    double[] vorticity,
    double[] streamfunction) {
  /** The largest absolute value of a field. */
  public static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
