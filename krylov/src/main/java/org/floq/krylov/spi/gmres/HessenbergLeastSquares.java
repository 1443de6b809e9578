package org.floq.krylov.spi.gmres;

import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.GivensRotation;
import no.uib.cipr.matrix.MatrixSingularException;
import no.uib.cipr.matrix.UpperTriangDenseMatrix;

/** The problem min |β e_1 - H y| for a growing Hessenberg matrix, by Givens rotations. */
final class HessenbergLeastSquares {
  private final DenseMatrix triangle;
  private final GivensRotation[] rotations;
  private final DenseVector right;
  private final double[] columnNorm;
  private int columns;

  HessenbergLeastSquares(int capacity, double beta) {
    triangle = new DenseMatrix(capacity + 1, capacity);
    rotations = new GivensRotation[capacity];
    columnNorm = new double[capacity];
    right = new DenseVector(capacity + 1);
    right.set(0, beta);
  }

  int columns() {
    return columns;
  }

  void append(double[] column) {
    int j = columns++;
    columnNorm[j] = Arrays.stream(column).reduce(0, Math::hypot);
    DenseVector rotated = new DenseVector(column, false);
    for (int k = 0; k < j; k++) {
      rotations[k].apply(rotated, k, k + 1);
    }
    rotations[j] = new GivensRotation(column[j], column[j + 1]);
    rotations[j].apply(rotated, j, j + 1);
    rotations[j].apply(right, j, j + 1);
    System.arraycopy(column, 0, triangle.getData(), j * triangle.numRows(), j + 1);
  }

  double residual() {
    return Math.abs(right.get(columns));
  }

  /** The minimiser y. If H is singular it is all NaN, which GMRES reports as a failure. */
  double[] solution() {
    DenseVector y = new DenseVector(Arrays.copyOf(right.getData(), columns), false);
    try {
      new UpperTriangDenseMatrix(triangle, columns, false).solve(y, y);
    } catch (MatrixSingularException e) {
      Arrays.fill(y.getData(), Double.NaN);
    }
    return y.getData();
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
