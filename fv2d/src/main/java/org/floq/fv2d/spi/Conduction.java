package org.floq.fv2d.spi;

import org.floq.core.spi.model.SymmetryClass;

/** The fluid at rest, with the temperature that conduction alone gives it. */
public final class Conduction {
  private Conduction() {}

  /** The state of the whole domain. */
  public static double[] state(Grid grid, Walls walls) {
    Unknowns unknowns = new Unknowns(grid.nx(), grid.ny(), true, SymmetryClass.NONE);
    double[] state = new double[unknowns.dimension()];
    int offset = unknowns.theta().offset();
    if (linearFrom(Side.LEFT, walls)) {
      fillLinear(grid, walls, Side.LEFT, state, offset);
    } else if (linearFrom(Side.BOTTOM, walls)) {
      fillLinear(grid, walls, Side.BOTTOM, state, offset);
    } else {
      solve(grid, walls, state, offset);
    }
    return state;
  }

  /** Whether the temperature is linear between this wall and the opposite one. */
  private static boolean linearFrom(Side side, Walls walls) {
    return walls.at(side).fixed()
        && walls.at(side.opposite()).fixed()
        && !walls.at(side.start()).fixed()
        && !walls.at(side.end()).fixed();
  }

  private static void fillLinear(Grid grid, Walls walls, Side from, double[] state, int offset) {
    Axis across = from.start().along(grid);
    double first = walls.excess(from, 0);
    double slope = (walls.excess(from.opposite(), 0) - first) / across.length();
    for (int k = 0; k < grid.nx() * grid.ny(); k++) {
      int cell = from.vertical() ? k % grid.nx() : k / grid.nx();
      state[offset + k] = first + slope * across.centre(cell);
    }
  }

  private static void solve(Grid grid, Walls walls, double[] state, int offset) {
    Boundary boundary = Boundary.of(grid, walls);
    int nx = grid.nx();
    int ny = grid.ny();
    for (int j = 0; j < ny; j++) {
      double conductance = grid.y().width(j) / grid.x().spacing(0);
      state[offset + j * nx] += conductance * boundary.left()[j];
      state[offset + j * nx + nx - 1] += conductance * boundary.right()[j];
    }
    for (int i = 0; i < nx; i++) {
      double conductance = grid.x().width(i) / grid.y().spacing(0);
      state[offset + i] += conductance * boundary.bottom()[i];
      state[offset + (ny - 1) * nx + i] += conductance * boundary.top()[i];
    }
    new Poisson(grid, walls).solve(state, offset);
  }
}
