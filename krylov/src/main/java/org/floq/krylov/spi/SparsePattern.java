package org.floq.krylov.spi;

import java.util.Arrays;

/**
 * Where the entries of a square sparse matrix are, row by row with rising columns. Values live in
 * plain arrays beside it, so that a Jacobian, a mass matrix and all their shifts share one pattern.
 */
public final class SparsePattern {
  private final int[] rowStart;
  private final int[] columns;

  /** Row i has the columns from {@code rowStart[i]} up to {@code rowStart[i + 1]}. Not copied. */
  public SparsePattern(int[] rowStart, int[] columns) {
    this.rowStart = rowStart;
    this.columns = columns;
  }

  /** The pattern with the given columns in each row, in any order and with repeats. */
  public static SparsePattern ofRows(int[][] rows) {
    int[] start = new int[rows.length + 1];
    int[] all = new int[Math.toIntExact(Arrays.stream(rows).mapToLong(row -> row.length).sum())];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      int[] row = rows[i].clone();
      Arrays.sort(row);
      for (int k = 0; k < row.length; k++) {
        if (k == 0 || row[k] != row[k - 1]) {
          all[count++] = row[k];
        }
      }
      start[i + 1] = count;
    }
    return new SparsePattern(start, Arrays.copyOf(all, count));
  }

  public int size() {
    return rowStart.length - 1;
  }

  public int entries() {
    return rowStart[size()];
  }

  public int[] rowStart() {
    return rowStart;
  }

  public int[] columns() {
    return columns;
  }

  /** The index of an entry in an array of values; negative if the pattern lacks it. */
  public int indexOf(int row, int column) {
    return Arrays.binarySearch(columns, rowStart[row], rowStart[row + 1], column);
  }

  /** y = A x. */
  public void multiply(double[] values, double[] x, double[] y) {

    for (int i = 0; i < size(); i++) {
      double sum = 0;
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        sum += values[k] * x[columns[k]];
      }
      y[i] = sum;
    }
  }

  /** y = Aᵀ x, for vectors that both start at the given offset. */
  public void multiplyTransposed(double[] values, double[] x, double[] y, int offset) {
    Arrays.fill(y, offset, offset + size(), 0);
    for (int i = 0; i < size(); i++) {
      double factor = x[offset + i];
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        y[offset + columns[k]] += values[k] * factor;
      }
    }
  }

  /** The matrix in full, column by column. */
  public double[] toDense(double[] values) {
    int n = size();
    double[] dense = new double[Math.multiplyExact(n, n)];
    for (int i = 0; i < n; i++) {
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        dense[i + n * columns[k]] = values[k];
      }
    }
    return dense;
  }
}
