package org.floq.core.internal.spacetime;

import java.util.Arrays;
import org.floq.core.internal.mesh.ProportionalComponents;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeElement;
import org.floq.krylov.spi.SparsePattern;

/** The linearised equations of one interval of a piecewise scheme, as dense rows. */
public final class IntervalEquations {
  private final Sector sector;
  private final TimeElement element;
  private final double[] mass;
  private final boolean[] algebraic;

  public IntervalEquations(Sector sector, TimeElement element) {
    this.sector = sector;
    this.element = element;
    mass = sector.mass();
    algebraic = new boolean[sector.dimension()];
    Arrays.stream(sector.algebraicRows()).forEach(row -> algebraic[row] = true);
  }

  /** The values of df/dx at points 0..m of interval k of a solution in this element. */
  public double[][] jacobians(Solution at, double[] mesh, int k) {
    int d = at.equations().dimension();
    int m = element.degree();
    double[][] values = new double[m + 1][mass.length];
    for (int j = 0; j <= m; j++) {
      int slice = Math.floorMod(k * m + j - 1, at.layout().slices());
      double phase = mesh[k] + element.points()[j] * (mesh[k + 1] - mesh[k]);
      double[] state = Arrays.copyOfRange(at.slices(), slice * d, (slice + 1) * d);
      sector.jacobian(at.period() * phase, state, values[j]);
    }
    return values;
  }

  /** Where point j starts in a row: the inner points 1..m-1 come first, then point 0, then m. */
  int column(int point) {
    int m = element.degree();
    return algebraic.length * (point == 0 ? m - 1 : point == m ? m : point - 1);
  }

  /** Adds the m d equations of an interval that lasts {@code duration} to the first rows. */
  void assemble(double[][] jacobians, double duration, double[][] rows) {
    int m = element.degree();
    int d = algebraic.length;
    for (int i = 0; i < m; i++) {
      for (int j = 0; j <= m; j++) {
        double slope = element.derivative()[i][j] / duration;
        for (int r = 0; r < d; r++) {
          double weight = algebraic[r] ? (j == i + 1 ? 1 : 0) : element.weight()[i][j];
          scatter(r, weight, jacobians[j], slope, rows[i * d + r], column(j));
        }
      }
    }
  }

  /**
   * The maps from point 0 of an interval to each of its points, as arrays of rows, for variables
   * measured in the given units.
   *
   * @param depth see {@link ProportionalComponents#depth}
   */
  public double[][][] transfer(
      double[][] jacobians, double duration, double[] units, double[] depth) {
    int m = element.degree();
    int d = units.length;
    int block = m * d;
    double[][] rows = new double[block][block + d];
    assemble(jacobians, duration, rows);
    double[] kept = new double[d];
    for (double[] row : rows) {
      // Point 0 is given, so it changes places with point m.
      System.arraycopy(row, block - d, kept, 0, d);
      System.arraycopy(row, block, row, block - d, d);
      System.arraycopy(kept, 0, row, block, d);
      DenseElimination.equilibrate(row, row.length, depth);
    }
    DenseElimination front = new DenseElimination(rows, block, block, block);
    double[][][] maps = new double[m + 1][d][d];
    double[] zero = new double[block];
    for (int c = 0; c < d; c++) {
      double[] x = new double[block + d];
      x[block + c] = units[c];
      front.back(zero, x);
      maps[0][c][c] = 1;
      for (int i = 0; i < block; i++) {
        maps[i / d + 1][i % d][c] = x[i] / units[i % d];
      }
    }
    return maps;
  }

  private void scatter(
      int r, double weight, double[] jacobian, double slope, double[] row, int offset) {
    SparsePattern pattern = sector.pattern();
    int[] columns = pattern.columns();
    int end = pattern.rowStart()[r + 1];
    for (int e = pattern.rowStart()[r]; e < end; e++) {
      row[offset + columns[e]] += (weight == 0 ? 0 : weight * jacobian[e]) - slope * mass[e];
    }
  }
}
