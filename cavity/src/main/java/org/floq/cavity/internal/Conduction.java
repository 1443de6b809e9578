package org.floq.cavity.internal;

import org.floq.fv2d.internal.Block;
import org.floq.fv2d.internal.Grid;
import org.floq.fv2d.internal.Side;
import org.floq.fv2d.internal.Walls;

/** The fluid at rest, with the temperature that conduction alone gives it. */
final class Conduction {
  private Conduction() {}

  static double[] state(Definition definition) {
    Walls walls = definition.walls();
    Grid grid = definition.grid();
    Block theta = definition.unknowns().theta();
    double[] state = new double[definition.unknowns().dimension()];
    boolean across = walls.left().fixed() && walls.right().fixed();
    Side first = across ? Side.LEFT : Side.BOTTOM;
    double start = walls.excess(first, 0);
    double rise = walls.excess(first.opposite(), 0) - start;
    for (int k = 0; k < theta.points(); k++) {
      double fraction =
          across
              ? grid.x().centre(k % grid.nx()) / grid.x().length()
              : grid.y().centre(k / grid.nx()) / grid.y().length();
      state[theta.offset() + k] = start + rise * fraction;
    }
    return state;
  }
}
