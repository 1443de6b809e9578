package org.floq.krylov.spi.lu;

import java.util.Arrays;
import org.floq.krylov.ConvergenceException;

/**
 * Powers of two that bring the largest entry of every row and column near 1, by Ruiz's iteration.
 *
 * <p>Many scalings do that. From the matrix as it is, the iteration keeps the balance that a
 * discretisation has; scaling the rows first makes couplings between fields look like good pivots.
 * But equations in arbitrary units need their rows scaled first. So if the diagonal is weak both
 * are tried, and the scaling with the larger determinant is kept.
 */
record Equilibration(double[] rows, double[] columns) {
  /** Each sweep halves the exponents that are left, and a double's has 11 bits. */
  private static final int MOST_SWEEPS = 12;

  /** A sweep that changes no scale by more than this factor is the last. */
  private static final double SETTLED = 4;

  /** A scaled diagonal above this leaves no reason to look for a better scaling. */
  private static final double STRONG = 1e-3;

  static Equilibration of(SparseEntries matrix) {
    Equilibration balanced = iterate(matrix, false);
    if (balanced.hasStrongDiagonal(matrix)) {
      return balanced;
    }
    Equilibration byRows = iterate(matrix, true);
    long margin = balanced.rows.length;
    return byRows.logDeterminant() > balanced.logDeterminant() + margin ? byRows : balanced;
  }

  private static Equilibration iterate(SparseEntries matrix, boolean rowsFirst) {
    int n = matrix.pattern().size();
    Equilibration scaling = new Equilibration(new double[n], new double[n]);
    Arrays.fill(scaling.rows, 1);
    Arrays.fill(scaling.columns, 1);
    long[] inColumn = new long[n];
    for (int i = 0; rowsFirst && i < n; i++) {
      scaling.rows[i] =
          reciprocalPower(Double.longBitsToDouble(scaling.scanRow(matrix, i, inColumn)));
    }
    boolean settled = false;
    for (int sweep = 0; sweep < MOST_SWEEPS && !settled; sweep++) {
      settled = true;
      Arrays.fill(inColumn, 0);
      for (int i = 0; i < n; i++) {
        settled &= rescale(scaling.rows, i, scaling.scanRow(matrix, i, inColumn));
      }
      for (int j = 0; j < n; j++) {
        settled &= rescale(scaling.columns, j, inColumn[j]);
      }
    }
    return scaling;
  }

  private boolean hasStrongDiagonal(SparseEntries matrix) {
    for (int i = 0; i < rows.length; i++) {
      int entry = matrix.pattern().indexOf(i, i);
      if (entry < 0 || matrix.magnitude(entry) * rows[i] * columns[i] < STRONG) {
        return false;
      }
    }
    return true;
  }

  private long logDeterminant() {
    long sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += Math.getExponent(rows[i]) + Math.getExponent(columns[i]);
    }
    return sum;
  }

  /** Maxima are kept as bits, which order as magnitudes do, put NaN on top and compare faster. */
  private long scanRow(SparseEntries matrix, int row, long[] inColumn) {
    int[] rowStart = matrix.pattern().rowStart();
    int[] columnOf = matrix.pattern().columns();
    long largest = 0;
    for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
      int column = columnOf[k];
      long bits =
          Double.doubleToRawLongBits(Math.abs(matrix.magnitude(k) * rows[row] * columns[column]));
      largest = Math.max(largest, bits);
      inColumn[column] = Math.max(inColumn[column], bits);
    }
    if (!Double.isFinite(Double.longBitsToDouble(largest))) {
      throw new ConvergenceException(
          "Row " + (row + 1) + " of the Jacobian is not finite. Try a start nearer the solution.");
    }
    return largest;
  }

  private static boolean rescale(double[] scales, int index, long largest) {
    double factor = reciprocalPower(Math.sqrt(Double.longBitsToDouble(largest)));
    scales[index] *= factor;
    return factor <= SETTLED && factor >= 1 / SETTLED;
  }

  /** The power of two that takes a positive number into [1, 2); 1 for zero. */
  static double reciprocalPower(double magnitude) {
    long exponent = Math.min(Math.getExponent(magnitude), Double.MAX_EXPONENT - 1);
    return magnitude == 0 ? 1 : Double.longBitsToDouble((Double.MAX_EXPONENT - exponent) << 52);
  }
}
