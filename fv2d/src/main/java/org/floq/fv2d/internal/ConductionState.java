package org.floq.fv2d.internal;

import org.floq.flow.spi.Parity;
import org.floq.flow.spi.Side;
import org.floq.flow.spi.Walls;

/** The fluid at rest, with the temperature that conduction alone gives it. */
final class ConductionState {
  private ConductionState() {}

  /** The state of the whole domain. */
  static double[] state(StaggeredGrid grid, Walls walls) {
    GridUnknowns unknowns = new GridUnknowns(grid.nx(), grid.ny(), true, Parity.NONE);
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

  private static void fillLinear(
      StaggeredGrid grid, Walls walls, Side from, double[] state, int offset) {
    GridAxis across = grid.along(from.start());
    double first = walls.excess(from, 0);
    double slope = (walls.excess(from.opposite(), 0) - first) / across.length();
    for (int k = 0; k < grid.nx() * grid.ny(); k++) {
      int cell = from.vertical() ? k % grid.nx() : k / grid.nx();
      state[offset + k] = first + slope * across.centre(cell);
    }
  }

  private static void solve(StaggeredGrid grid, Walls walls, double[] state, int offset) {
    WallProfiles boundary = WallProfiles.of(grid, walls);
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
    new PoissonSolver(grid, walls).solve(state, offset);
  }
}
