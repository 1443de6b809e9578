package org.floq.fv2d.spi;

import java.util.Arrays;

/** The walls, with the temperature less the reference beside each cell that touches them. */
record Boundary(Walls walls, double[] left, double[] right, double[] bottom, double[] top) {
  static Boundary of(Grid grid, Walls walls) {
    return new Boundary(
        walls,
        profile(grid, walls, Side.LEFT),
        profile(grid, walls, Side.RIGHT),
        profile(grid, walls, Side.BOTTOM),
        profile(grid, walls, Side.TOP));
  }

  private static double[] profile(Grid grid, Walls walls, Side side) {
    Axis axis = side.along(grid);
    double first = walls.excess(side, 0);
    double rise = walls.excess(side, 1) - first;
    double[] values = new double[axis.cells()];
    Arrays.setAll(values, k -> first + rise * axis.centre(k) / axis.length());
    return values;
  }
}
