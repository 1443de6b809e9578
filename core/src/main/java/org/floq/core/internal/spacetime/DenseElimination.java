package org.floq.core.internal.spacetime;

/**
 * Dense equations from which the leading unknowns are eliminated in place. Afterwards the first
 * rows are upper triangular, and the others no longer hold those unknowns.
 */
final class DenseElimination {
  /** Stands in for a pivot that is exactly zero, in rows whose largest entry was 1. */
  private static final double TINY = 1e-18;

  private final double[][] rows;
  private final int[] origin;
  private final int gaussian;
  private final int pivots;
  private final double[] tau;

  /**
   * Eliminates the first {@code gaussian} unknowns with pivots from the first {@code candidates}
   * rows, then the rest up to {@code pivots} by reflections, under which nothing can grow.
   */
  DenseElimination(double[][] rows, int gaussian, int candidates, int pivots) {
    this.rows = rows;
    this.gaussian = gaussian;
    this.pivots = pivots;
    origin = new int[rows.length];
    for (int i = 0; i < origin.length; i++) {
      origin[i] = i;
    }
    tau = new double[pivots - gaussian];
    double[] work = new double[rows[0].length];
    for (int c = 0; c < pivots; c++) {
      raiseLargest(c, c < gaussian ? candidates : rows.length);
      if (c < gaussian) {
        subtract(c);
      } else {
        reflect(c, work);
      }
    }
  }

  /** Row i of the equations that are left; its entries from {@code pivots} on are meaningful. */
  double[] remaining(int i) {
    return rows[pivots + i];
  }

  /** The right-hand side after the same row operations. */
  double[] forward(double[] side) {
    double[] b = new double[rows.length];
    for (int i = 0; i < b.length; i++) {
      b[i] = side[origin[i]] - dot(rows[i], b, 0, Math.min(i, gaussian));
    }
    for (int c = gaussian; c < pivots; c++) {
      double sum = b[c];
      for (int i = c + 1; i < b.length; i++) {
        sum += rows[i][c] * b[i];
      }
      sum *= tau[c - gaussian];
      b[c] -= sum;
      for (int i = c + 1; i < b.length; i++) {
        b[i] -= sum * rows[i][c];
      }
    }
    return b;
  }

  /** Fills in the eliminated unknowns of x from its others and a {@link #forward} side. */
  void back(double[] side, double[] x) {
    for (int i = pivots - 1; i >= 0; i--) {
      x[i] = (side[i] - dot(rows[i], x, i + 1, x.length)) / rows[i][i];
    }
  }

  /**
   * Divides a row by its largest term among the first entries, and returns the factor applied.
   *
   * @param sizes those of the unknowns, repeated as often as needed
   */
  static double equilibrate(double[] row, int entries, double[] sizes) {
    double largest = 0;
    for (int block = 0; block < entries; block += sizes.length) {
      for (int j = 0; j < sizes.length; j++) {
        double term = Math.abs(row[block + j]) * sizes[j];
        largest = term > largest ? term : largest;
      }
    }
    double factor = largest > 0 ? 1 / largest : 1;
    for (int j = 0; j < row.length; j++) {
      row[j] *= factor;
    }
    return factor;
  }

  /** The sum of a[j] b[j] over a range. */
  static double dot(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int j = from; j < to; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  /** y += factor x, from an index to the end of y. */
  private static void add(double factor, double[] x, double[] y, int from) {
    for (int j = from; j < y.length; j++) {
      y[j] += factor * x[j];
    }
  }

  private void raiseLargest(int c, int candidates) {
    int best = c;
    for (int i = c + 1; i < candidates; i++) {
      if (Math.abs(rows[i][c]) > Math.abs(rows[best][c])) {
        best = i;
      }
    }
    double[] row = rows[best];
    rows[best] = rows[c];
    rows[c] = row;
    int index = origin[best];
    origin[best] = origin[c];
    origin[c] = index;
    if (row[c] == 0) {
      row[c] = TINY;
    }
  }

  private void subtract(int c) {
    double[] pivot = rows[c];
    for (int i = c + 1; i < rows.length; i++) {
      double[] row = rows[i];
      if (row[c] != 0) {
        row[c] /= pivot[c];
        add(-row[c], pivot, row, c + 1);
      }
    }
  }

  /** I - tau v v', with v = 1 in the pivot row and stored in column c below it. */
  private void reflect(int c, double[] work) {
    double[] pivot = rows[c];
    double squares = 1;
    for (int i = c + 1; i < rows.length; i++) {
      rows[i][c] /= pivot[c];
      squares += rows[i][c] * rows[i][c];
    }
    double norm = Math.sqrt(squares);
    double t = 1 + 1 / norm;
    tau[c - gaussian] = t;
    pivot[c] *= -norm;
    System.arraycopy(pivot, 0, work, 0, work.length);
    for (int i = c + 1; i < rows.length; i++) {
      rows[i][c] /= 1 + norm;
      add(rows[i][c], rows[i], work, c + 1);
    }
    add(-t, work, pivot, c + 1);
    for (int i = c + 1; i < rows.length; i++) {
      add(-t * rows[i][c], work, rows[i], c + 1);
    }
  }
}
