package org.floq.fv2d.internal;

import java.util.Arrays;
import org.floq.flow.spi.Side;
import org.floq.flow.spi.Walls;

/** The walls, with the temperature less the reference beside each cell that touches them. */
record WallProfiles(Walls walls, double[] left, double[] right, double[] bottom, double[] top) {
  static WallProfiles of(StaggeredGrid grid, Walls walls) {
    return new WallProfiles(
        walls,
        profile(grid, walls, Side.LEFT),
        profile(grid, walls, Side.RIGHT),
        profile(grid, walls, Side.BOTTOM),
        profile(grid, walls, Side.TOP));
  }

  private static double[] profile(StaggeredGrid grid, Walls walls, Side side) {
    GridAxis axis = grid.along(side);
    double first = walls.excess(side, 0);
    double rise = walls.excess(side, 1) - first;
    double[] values = new double[axis.cells()];
    Arrays.setAll(values, k -> first + rise * axis.centre(k) / axis.length());
    return values;
  }
}
