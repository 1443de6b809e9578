package org.floq.sem2d.internal;

import java.util.Arrays;

/** The kernels in double precision and plain loops, for one element at a time. */
class PlainLanes implements LaneKernels<double[]> {
  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void multiply(
      Factor<double[]> matrix,
      Lines lines,
      double[] in,
      int inAt,
      LaneScale<double[]> scale,
      boolean add,
      double[] out,
      int outAt) {
    double[] entries = matrix.entries();
    double factor = scale.constant * scale.values[scale.at];
    for (int line = 0; line < lines.count(); line++) {
      for (int row = 0; row < matrix.rows(); row++) {
        double sum = 0;
        int from = inAt + line * lines.across();
        for (int k = row; k < entries.length; k += matrix.rows(), from += lines.along()) {
          sum += entries[k] * in[from];
        }
        int to = outAt + line * lines.across() + row * lines.along();
        out[to] = factor * sum + (add ? out[to] : 0);
      }
    }
  }

  @Override
  public void products(
      double[] a,
      double[] b,
      double[] c,
      double[] d,
      int length,
      LaneScale<double[]> scale,
      boolean add,
      double[] out) {
    double factor = scale.constant * scale.values[scale.at];
    for (int k = 0; k < length; k++) {
      out[k] = factor * (a[k] * b[k] + c[k] * d[k]) + (add ? out[k] : 0);
    }
  }

  @Override
  public double[] allocate(int length) {
    return new double[length];
  }

  @Override
  public double[] convert(double[] values) {
    return values;
  }

  @Override
  public void clear(double[] values) {
    Arrays.fill(values, 0);
  }

  @Override
  public void gather(
      int[] places, double[] factors, int[] unknowns, double[] vector, double[] blocks) {
    for (int k = 0; k < places.length; k++) {
      blocks[places[k]] = factors[k] * vector[unknowns[k]];
    }
  }

  @Override
  public void scatter(
      int[] places, double[] factors, int[] unknowns, double[] blocks, double[] vector) {
    for (int k = 0; k < places.length; k++) {
      vector[unknowns[k]] += factors[k] * blocks[places[k]];
    }
  }
}
