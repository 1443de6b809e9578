package org.floq.krylov.spi.gmres;

/** The problem min |β e_1 - H y| for a growing Hessenberg matrix, by Givens rotations. */
final class HessenbergLeastSquares {
  private final double[][] triangle;
  private final double[] cosine;
  private final double[] sine;
  private final double[] right;
  private final double[] columnNorm;
  private int columns;

  HessenbergLeastSquares(int capacity, double beta) {
    triangle = new double[capacity][];
    cosine = new double[capacity];
    sine = new double[capacity];
    columnNorm = new double[capacity];
    right = new double[capacity + 1];
    right[0] = beta;
  }

  int columns() {
    return columns;
  }

  void append(double[] column) {
    int j = columns++;
    for (double entry : column) {
      columnNorm[j] = Math.hypot(columnNorm[j], entry);
    }
    for (int k = 0; k < j; k++) {
      double upper = cosine[k] * column[k] + sine[k] * column[k + 1];
      column[k + 1] = cosine[k] * column[k + 1] - sine[k] * column[k];
      column[k] = upper;
    }
    double length = Math.hypot(column[j], column[j + 1]);
    cosine[j] = column[j] / length;
    sine[j] = column[j + 1] / length;
    column[j] = length;
    triangle[j] = column;
    right[j + 1] = -sine[j] * right[j];
    right[j] *= cosine[j];
  }

  double residual() {
    return Math.abs(right[columns]);
  }

  double[] solution() {
    double[] y = new double[columns];
    for (int j = columns - 1; j >= 0; j--) {
      double sum = right[j];
      for (int k = j + 1; k < columns; k++) {
        sum -= triangle[k][j] * y[k];
      }
      y[j] = sum / triangle[j][j];
    }
    return y;
  }

  /** How far the true residual may lie from {@link #residual}, given the basis's rounding. */
  double uncertainty(double roundoff) {
    double[] y = solution();
    double sum = 0;
    for (int j = 0; j < columns; j++) {
      sum = Math.hypot(sum, y[j] * columnNorm[j]);
    }
    return roundoff * sum;
  }
}
