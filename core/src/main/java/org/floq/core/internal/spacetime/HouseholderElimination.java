package org.floq.core.internal.spacetime;

import java.util.Arrays;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.BandMatrix;
import org.floq.krylov.spi.dense.DenseRows;

/**
 * Dense equations from which the leading unknowns are eliminated in place by reflections, under
 * which nothing can grow. Afterwards the first rows are upper triangular, and the others no longer
 * hold those unknowns.
 */
final class HouseholderElimination {
  private final double[][] rows;

  /** The row that changed places with the pivot row before each reflection. */
  private final int[] raised;

  /** The reflections I - tau v v', where v starts with a 1 in the pivot row. */
  private final double[][] reflectors;

  private final double[] tau;

  /** Eliminates the first {@code pivots} unknowns. */
  HouseholderElimination(double[][] rows, int pivots) {
    this.rows = rows;
    raised = new int[pivots];
    reflectors = new double[pivots][];
    tau = new double[pivots];
    for (int c = 0; c < pivots; c++) {
      raiseLargest(c);
      reflect(c);
    }
  }

  /** Row i of the equations that are left. */
  double[] remaining(int i) {
    return rows[tau.length + i];
  }

  /** The right-hand side after the same row operations. */
  double[] forward(double[] side) {
    double[] b = side.clone();
    for (int c = 0; c < tau.length; c++) {
      double kept = b[raised[c]];
      b[raised[c]] = b[c];
      b[c] = kept;
      double[] v = reflectors[c];
      double sum = tau[c] * Vectors.dotAt(v, b, c);
      for (int i = 0; i < v.length; i++) {
        b[c + i] -= sum * v[i];
      }
    }
    return b;
  }

  /** Fills in the eliminated unknowns of x from its others and a {@link #forward} side. */
  void back(double[] side, double[] x) {
    Arrays.fill(x, 0, tau.length, 0);
    for (int i = tau.length - 1; i >= 0; i--) {
      x[i] = (side[i] - Vectors.dot(rows[i], x)) / rows[i][i];
    }
  }

  private void raiseLargest(int c) {
    int best = c;
    for (int i = c + 1; i < rows.length; i++) {
      if (Math.abs(rows[i][c]) > Math.abs(rows[best][c])) {
        best = i;
      }
    }
    double[] row = rows[best];
    rows[best] = rows[c];
    rows[c] = row;
    raised[c] = best;
    if (row[c] == 0) {
      row[c] = BandMatrix.TINY_PIVOT;
    }
  }

  private void reflect(int c) {
    double pivot = rows[c][c];
    double[] v = new double[rows.length - c];
    for (int i = 0; i < v.length; i++) {
      v[i] = rows[c + i][c] / pivot;
    }
    double norm = Vectors.norm(v);
    Vectors.scale(1 / (1 + norm), v);
    v[0] = 1;
    reflectors[c] = v;
    tau[c] = 1 + 1 / norm;
    double[] sum = new double[rows[c].length];
    DenseRows.addCombination(v, rows, c, sum);
    for (int i = 0; i < v.length; i++) {
      if (v[i] != 0) {
        Vectors.add(-tau[c] * v[i], sum, rows[c + i]);
      }
      rows[c + i][c] = 0;
    }
    rows[c][c] = -norm * pivot;
  }
}
