package org.floq.krylov.spi.dense;

import no.uib.cipr.matrix.DenseLU;
import no.uib.cipr.matrix.DenseMatrix;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.blas.Natives;

/** The LU factors of a dense matrix, with partial pivoting. As an operator, its inverse. */
public final class DenseLu implements LinearOperator {
  /**
   * Up to this order a factorisation in Java costs far less than loading OpenBLAS. Without
   * OpenBLAS, MTJ takes 40 ms to load, and a factorisation with six solves takes it 2.3 times as
   * long as these loops at order 3 and 1.4 times as long at order 200.
   */
  private static final int LARGEST_IN_JAVA = 400;

  private final int n;
  // Each column is an array, as the JIT vectorises a loop only if its arrays share one index.
  private final double[][] columns;
  private final int[] pivots;
  private final boolean singular;

  private DenseLu(int n, double[] a) {
    this.n = n;
    columns = new double[n][n];
    pivots = new int[n];
    if (n <= LARGEST_IN_JAVA) {
      split(a);
      factor();
    } else {
      split(Lapack.factor(n, a, pivots));
    }
    singular = replaceZeroPivots(a);
  }

  /** Factors a column-major matrix, which is left unchanged. */
  public static DenseLu of(int n, double[] a) {
    return new DenseLu(n, a);
  }

  /** Whether a pivot was exactly zero. A tiny one stands in for it, as inverse iteration needs. */
  public boolean singular() {
    return singular;
  }

  /** Solves A x = b; the two may be the same array. */
  public void solve(double[] b, double[] x) {
    System.arraycopy(b, 0, x, 0, n);
    eliminate(n, x);
    for (int k = n - 1; k >= 0; k--) {
      x[k] /= columns[k][k];
      subtract(x[k], columns[k], x, 0, k);
    }
  }

  @Override
  public void apply(double[] in, double[] out) {
    solve(in, out);
  }

  private void split(double[] a) {
    for (int j = 0; j < n; j++) {
      System.arraycopy(a, j * n, columns[j], 0, n);
    }
  }

  private void factor() {
    for (int j = 0; j < n; j++) {
      double[] column = columns[j];
      eliminate(j, column);
      pivots[j] = largest(column, j);
      for (int k = 0; k <= j; k++) {
        swap(columns[k], j, pivots[j]);
      }
      if (column[j] != 0) {
        for (int i = j + 1; i < n; i++) {
          column[i] /= column[j];
        }
      }
    }
  }

  /** Applies the first steps of the elimination to x. */
  private void eliminate(int steps, double[] x) {
    for (int k = 0; k < steps; k++) {
      swap(x, k, pivots[k]);
    }
    for (int k = 0; k < steps; k++) {
      if (x[k] != 0) {
        subtract(x[k], columns[k], x, k + 1, n);
      }
    }
  }

  private boolean replaceZeroPivots(double[] a) {
    double tiny = 0;
    for (int k = 0; k < n; k++) {
      if (columns[k][k] == 0) {
        if (tiny == 0) {
          double size = Math.abs(a[largest(a, 0)]);
          tiny = Math.ulp(size == 0 ? 1 : size);
        }
        columns[k][k] = tiny;
      }
    }
    return tiny != 0;
  }

  private static int largest(double[] x, int from) {
    int best = from;
    for (int i = from + 1; i < x.length; i++) {
      if (Math.abs(x[i]) > Math.abs(x[best])) {
        best = i;
      }
    }
    return best;
  }

  private static void swap(double[] x, int i, int j) {
    double kept = x[i];
    x[i] = x[j];
    x[j] = kept;
  }

  private static void subtract(double factor, double[] column, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] -= factor * column[i];
    }
  }

  /** A class of its own, so that small orders load nothing of MTJ. */
  private static final class Lapack {
    static double[] factor(int n, double[] a, int[] pivots) {
      Natives.load();
      DenseMatrix matrix = new DenseMatrix(n, n);
      System.arraycopy(a, 0, matrix.getData(), 0, n * n);
      int[] fromOne = new DenseLU(n, n).factor(matrix).getPivots();
      for (int k = 0; k < n; k++) {
        pivots[k] = fromOne[k] - 1;
      }
      return matrix.getData();
    }
  }
}
