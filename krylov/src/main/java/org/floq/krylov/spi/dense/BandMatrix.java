package org.floq.krylov.spi.dense;

import java.util.Arrays;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.blas.Natives;
import org.netlib.util.intW;

/**
 * A square matrix whose entries lie within a distance of the diagonal, and its LU factors with
 * partial pivoting. A narrow band is factored in Java, and a wide one by LAPACK as a full matrix.
 *
 * <p>Each row keeps column j at index j modulo its length. A row never holds more columns than that
 * at once, even with the fill from pivoting, and all rows share one index.
 */
public final class BandMatrix {
  /** Stands in for a pivot that is exactly zero, in rows whose largest entry was about 1. */
  public static final double TINY_PIVOT = 1e-18;

  /** How many operations LAPACK does on a full matrix in the time of one on a band. */
  private static final double LAPACK_SPEED = 5;

  /** Below this many operations, a few hundred factorisations cost less than loading OpenBLAS. */
  private static final double WORTH_LOADING = 3e6;

  private final int order;
  private final int reach;
  private final double[][] rows;

  /** The inverse of a matrix. */
  public interface Inverse {
    /** The solution of A x = b. It may overwrite b. */
    double[] solve(double[] b);

    /** The solution of A X = B, as arrays of rows. It may overwrite B. */
    double[][] solve(double[][] b);
  }

  /** A matrix of zeros, with room for entries up to {@code reach} away from the diagonal. */
  public BandMatrix(int order, int reach) {
    this.order = order;
    this.reach = Math.min(reach, order - 1);
    rows = new double[order][];
    for (int i = 0; i < order; i++) {
      rows[i] = new double[Math.min(order, 2 * reach + 1)];
    }
  }

  /** The time to factor a matrix and solve for some right-hand sides, in operations on a band. */
  public static double cost(int order, int reach, int sides) {
    return Math.min(bandCost(order, reach, sides), fullCost(order, sides));
  }

  public void add(int row, int column, double value) {
    int length = rows[row].length;
    rows[row][column < length ? column : column % length] += value;
  }

  /** Factors the matrix, which is lost, in the way that is cheaper for so many right-hand sides. */
  public Inverse factor(int sides) {
    boolean full = bandCost(order, reach, sides) > Math.max(WORTH_LOADING, fullCost(order, sides));
    return full ? new FullLu(rows, reach) : new BandLu(rows, reach);
  }

  private static double bandCost(int order, int reach, int sides) {
    double below = Math.min(reach, order / 2.0);
    return 2 * order * below * (Math.min(order, 2 * reach + 1) + 2.0 * sides);
  }

  private static double fullCost(int order, int sides) {
    return 2.0 * order * order * (order / 3.0 + sides) / LAPACK_SPEED;
  }

  /** Row k of L ends before the diagonal and row k of U starts after it; both are kept negated. */
  private static final class BandLu implements Inverse {
    private final int order;
    private final int[] origin;
    private final double[][] lower;
    private final double[][] upper;
    private final double[] diagonal;

    /** For each row of the matrix, the step that first changed it. */
    private final int[] since;

    BandLu(double[][] rows, int reach) {
      order = rows.length;
      origin = new int[order];
      lower = new double[order][];
      upper = new double[order][];
      diagonal = new double[order];
      since = new int[order];
      for (int i = 0; i < order; i++) {
        origin[i] = i;
      }
      for (int k = 0; k < order; k++) {
        int last = Math.min(order - 1, k + reach);
        int slot = k % rows[k].length;
        raiseLargest(rows, k, last, slot);
        retire(rows[k], k, slot);
        eliminate(rows, k, last, slot);
      }
    }

    private void raiseLargest(double[][] rows, int k, int last, int slot) {
      int best = k;
      for (int i = k + 1; i <= last; i++) {
        best = Math.abs(rows[i][slot]) > Math.abs(rows[best][slot]) ? i : best;
      }
      double[] row = rows[best];
      rows[best] = rows[k];
      rows[k] = row;
      int index = origin[best];
      origin[best] = origin[k];
      origin[k] = index;
    }

    /** Moves the pivot row into the factors. */
    private void retire(double[] row, int k, int slot) {
      int own = origin[k];
      lower[own] = lower[own] == null ? new double[0] : Arrays.copyOf(lower[own], k - since[own]);
      diagonal[k] = row[slot] == 0 ? TINY_PIVOT : row[slot];
      int length = Math.min(row.length, order - k) - 1;
      while (length > 0 && row[wrapped(slot + length, row)] == 0) {
        length--;
      }
      upper[k] = new double[length];
      for (int j = 0; j < length; j++) {
        upper[k][j] = -row[wrapped(slot + 1 + j, row)];
      }
    }

    private static void addFrom(int from, double factor, double[] x, double[] y) {
      for (int j = from; j < y.length; j++) {
        y[j] += factor * x[j];
      }
    }

    private static int wrapped(int index, double[] row) {
      return index < row.length ? index : index - row.length;
    }

    private void eliminate(double[][] rows, int k, int last, int slot) {
      for (int i = k + 1; i <= last; i++) {
        double[] row = rows[i];
        if (row[slot] != 0) {
          double multiplier = -row[slot] / diagonal[k];
          // A row that does not wrap around holds nothing before the pivot.
          addFrom(row.length == order ? k + 1 : 0, multiplier, rows[k], row);
          row[slot] = 0;
          int own = origin[i];
          if (lower[own] == null) {
            lower[own] = new double[last - k];
            since[own] = k;
          } else if (k - since[own] >= lower[own].length) {
            lower[own] = Arrays.copyOf(lower[own], 2 * (k - since[own]));
          }
          lower[own][k - since[own]] = multiplier;
        }
      }
    }

    @Override
    public double[] solve(double[] b) {
      double[] x = new double[order];
      for (int k = 0; k < order; k++) {
        double[] row = lower[origin[k]];
        x[k] = b[origin[k]] + Vectors.dotAt(row, x, k - row.length);
      }
      for (int k = order - 1; k >= 0; k--) {
        x[k] = (x[k] + Vectors.dotAt(upper[k], x, k + 1)) / diagonal[k];
      }
      return x;
    }

    @Override
    public double[][] solve(double[][] b) {
      double[][] x = new double[order][];
      for (int k = 0; k < order; k++) {
        double[] row = lower[origin[k]];
        x[k] = b[origin[k]];
        DenseRows.addCombination(row, x, k - row.length, x[k]);
      }
      for (int k = order - 1; k >= 0; k--) {
        DenseRows.addCombination(upper[k], x, k + 1, x[k]);
        Vectors.scale(1 / diagonal[k], x[k]);
      }
      return x;
    }
  }

  /** LAPACK's factors, by columns. */
  private static final class FullLu implements Inverse {
    private final int order;
    private final double[] factors;
    private final int[] pivots;

    FullLu(double[][] rows, int reach) {
      order = rows.length;
      factors = new double[order * order];
      pivots = new int[order];
      for (int i = 0; i < order; i++) {
        double[] row = rows[i];
        for (int j = Math.max(0, i - reach); j <= Math.min(order - 1, i + reach); j++) {
          factors[i + order * j] = row[j < row.length ? j : j % row.length];
        }
      }
      Natives.lapack(
          routines -> routines.dgetrf(order, order, factors, order, pivots, new intW(0)));
      for (int e = 0; e < factors.length; e += order + 1) {
        factors[e] = factors[e] == 0 ? TINY_PIVOT : factors[e];
      }
    }

    @Override
    public double[] solve(double[] b) {
      int sides = b.length / order;
      Natives.lapack(
          routines ->
              routines.dgetrs("N", order, sides, factors, order, pivots, b, order, new intW(0)));
      return b;
    }

    @Override
    public double[][] solve(double[][] b) {
      double[] columns = new double[order * b[0].length];
      for (int i = 0; i < order; i++) {
        for (int c = 0; c < b[i].length; c++) {
          columns[i + order * c] = b[i][c];
        }
      }
      solve(columns);
      for (int i = 0; i < order; i++) {
        for (int c = 0; c < b[i].length; c++) {
          b[i][c] = columns[i + order * c];
        }
      }
      return b;
    }
  }
}
