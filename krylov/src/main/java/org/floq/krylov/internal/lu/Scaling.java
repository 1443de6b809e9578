package org.floq.krylov.internal.lu;

import org.floq.krylov.ConvergenceException;

/**
 * Powers of two that bring the largest entry of every row, and then of every column, near 1.
 * Indexed by place in the elimination.
 */
record Scaling(double[] rows, double[] columns) {
  static Scaling of(Matrix matrix, int[] place) {
    int n = place.length;
    double[] rows = new double[n];
    double[] largest = new double[n];
    for (int i = 0; i < n; i++) {
      rows[place[i]] = scaleRow(matrix, i, largest);
    }
    double[] columns = new double[n];
    for (int j = 0; j < n; j++) {
      columns[place[j]] = reciprocalPower(largest[j]);
    }
    return new Scaling(rows, columns);
  }

  private static double scaleRow(Matrix matrix, int row, double[] largestInColumn) {
    int from = matrix.pattern().rowStart()[row];
    int to = matrix.pattern().rowStart()[row + 1];
    // Magnitudes order as their bits do, with NaN above all, and integers compare without a branch.
    long largest = 0;
    for (int k = from; k < to; k++) {
      largest = Math.max(largest, Double.doubleToRawLongBits(matrix.magnitude(k)));
    }
    if (!Double.isFinite(Double.longBitsToDouble(largest))) {
      throw new ConvergenceException(
          "Row " + (row + 1) + " of the Jacobian is not finite. Try a start nearer the solution.");
    }
    double scale = reciprocalPower(Double.longBitsToDouble(largest));
    int[] columns = matrix.pattern().columns();
    for (int k = from; k < to; k++) {
      largestInColumn[columns[k]] =
          Math.max(largestInColumn[columns[k]], scale * matrix.magnitude(k));
    }
    return scale;
  }

  /** The power of two that takes a positive number into [1, 2); 1 for zero. */
  static double reciprocalPower(double magnitude) {
    long exponent = Math.min(Math.getExponent(magnitude), Double.MAX_EXPONENT - 1);
    return magnitude == 0 ? 1 : Double.longBitsToDouble((Double.MAX_EXPONENT - exponent) << 52);
  }
}
