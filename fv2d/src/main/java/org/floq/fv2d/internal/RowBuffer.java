package org.floq.fv2d.internal;

/** The three latest rows of a quantity, so that a sweep over the grid stays in the first cache. */
final class RowBuffer {
  private final double[][] rows;

  RowBuffer(int length) {
    rows = new double[3][length];
  }

  double[] get(int row) {
    return rows[row % 3];
  }
}
