package org.floq.core.internal.user;

import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.floq.core.DynamicalSystem;

/** Brusselators on a periodic n by n grid, given by f alone. The state is all u, then all v. */
record BrusselatorGrid(int n, double diffusion, AtomicInteger calls) implements DynamicalSystem {
  BrusselatorGrid(int n, double diffusion) {
    this(n, diffusion, new AtomicInteger());
  }

  @Override
  public int dimension() {
    return 2 * n * n;
  }

  @Override
  public void evaluate(double time, double[] x, double[] rate) {
    calls.incrementAndGet();
    int cells = n * n;
    for (int c = 0; c < cells; c++) {
      double reaction = x[c] * x[c] * x[cells + c];
      rate[c] = 1 + reaction - 4 * x[c] + diffusion * laplacian(x, 0, c);
      rate[cells + c] = 3 * x[c] - reaction + diffusion * laplacian(x, cells, c);
    }
  }

  /** The exact product of df/dx at x with y. */
  double[] product(double[] x, double[] y) {
    int cells = n * n;
    double[] out = new double[dimension()];
    for (int c = 0; c < cells; c++) {
      double reaction = 2 * x[c] * x[cells + c] * y[c] + x[c] * x[c] * y[cells + c];
      out[c] = reaction - 4 * y[c] + diffusion * laplacian(y, 0, c);
      out[cells + c] = 3 * y[c] - reaction + diffusion * laplacian(y, cells, c);
    }
    return out;
  }

  private double laplacian(double[] x, int offset, int c) {
    int row = offset + c / n * n;
    return x[row + (c + 1) % n]
        + x[row + (c + n - 1) % n]
        + x[offset + (c + n) % (n * n)]
        + x[offset + (c + n * n - n) % (n * n)]
        - 4 * x[offset + c];
  }

  @Override
  public Map<String, Double> parameters() {
    return Map.of("D", diffusion);
  }

  @Override
  public DynamicalSystem with(String name, double value) {
    if (value < 0) {
      throw new IllegalArgumentException("D is negative");
    }
    return new BrusselatorGrid(n, value, calls);
  }
}
