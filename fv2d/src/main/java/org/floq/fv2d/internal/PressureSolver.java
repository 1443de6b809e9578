package org.floq.fv2d.internal;

import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.Wall;
import org.floq.flow.spi.Walls;

/** Recovers the pressure: it is what keeps the acceleration free of divergence. */
final class PressureSolver {
  private final StaggeredGrid grid;
  private final PoissonSolver poisson;

  /** Factors the Poisson equation, once for all states. */
  PressureSolver(StaggeredGrid grid) {
    this.grid = grid;
    poisson = new PoissonSolver(grid, new Walls(Wall.PLAIN, Wall.PLAIN, Wall.PLAIN, Wall.PLAIN));
  }

  /** At the cell centres, with mean 0, and without the weight of fluid at the reference θ. */
  GridFunction of(PrimitiveVariables flow, Coefficients coefficients) {
    int nx = grid.nx();
    double[] pressure = new double[nx * grid.ny()];
    for (int k = 0; k < pressure.length; k++) {
      int i = k % nx;
      int j = k / nx;
      if (i > 0) {
        double inflow = flow.forceX(coefficients, i, j) * grid.y().width(j);
        pressure[k] += inflow;
        pressure[k - 1] -= inflow;
      }
      if (j > 0) {
        double inflow = flow.forceY(coefficients, i, j) * grid.x().width(i);
        pressure[k] += inflow;
        pressure[k - nx] -= inflow;
      }
    }
    poisson.solve(pressure, 0);
    double mean = 0;
    for (int k = 0; k < pressure.length; k++) {
      mean += pressure[k] * grid.cellArea(k % nx, k / nx);
    }
    mean /= grid.x().length() * grid.y().length();
    for (int k = 0; k < pressure.length; k++) {
      pressure[k] -= mean;
    }
    return new GridFunction(grid.x().centres(), grid.y().centres(), pressure);
  }
}
