package org.floq.fv2d.internal;

import java.util.Arrays;
import org.floq.flow.spi.Side;
import org.floq.flow.spi.Wall;
import org.floq.flow.spi.Walls;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.lu.SparseAnalysis;

/** Solves -lap x = b in the cells, with no flux through adiabatic walls and x = 0 on the others. */
final class PoissonSolver {
  private final SparsePattern pattern;
  private final Factors factors;

  /** If all walls are adiabatic, the sources must add up to 0, and x is 0 in the middle cell. */
  PoissonSolver(StaggeredGrid grid, Walls walls) {
    int nx = grid.nx();
    int ny = grid.ny();
    int[][] rows = new int[nx * ny][];
    Arrays.setAll(rows, k -> withNeighbours(k, nx, ny));
    pattern = SparsePattern.ofRows(rows);
    AxisMetric x = new AxisMetric(grid.x(), walls.left(), walls.right());
    AxisMetric y = new AxisMetric(grid.y(), walls.bottom(), walls.top());
    double[] values = new double[pattern.entries()];
    for (int k = 0; k < rows.length; k++) {
      int c = k % nx + 1;
      int r = k / nx + 1;
      link(values, k, rows[k][1], x.conductance[c] * y.width[r]);
      link(values, k, rows[k][2], x.conductance[c + 1] * y.width[r]);
      link(values, k, rows[k][3], y.conductance[r] * x.width[c]);
      link(values, k, rows[k][4], y.conductance[r + 1] * x.width[c]);
    }
    if (Arrays.stream(Side.values()).map(walls::at).allMatch(Wall::adiabatic)) {
      int middle = ny / 2 * nx + nx / 2;
      values[pattern.indexOf(middle, middle)] *= 2;
    }
    factors = SparseAnalysis.of(pattern).factorReal(values, Precision.DOUBLE);
  }

  /** Replaces the integral of b over each cell with x. */
  void solve(double[] sources, int offset) {
    factors.solve(sources, offset, sources, offset);
  }

  /** The cell, then the four beside it, with the cell itself in place of a wall. */
  private static int[] withNeighbours(int k, int nx, int ny) {
    return new int[] {
      k,
      k % nx > 0 ? k - 1 : k,
      k % nx < nx - 1 ? k + 1 : k,
      k / nx > 0 ? k - nx : k,
      k / nx < ny - 1 ? k + nx : k
    };
  }

  private void link(double[] values, int cell, int neighbour, double conductance) {
    values[pattern.indexOf(cell, cell)] += conductance;
    if (neighbour != cell) {
      values[pattern.indexOf(cell, neighbour)] = -conductance;
    }
  }
}
