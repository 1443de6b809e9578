package org.floq.fv2d.internal;

import org.floq.flow.spi.Walls;
import org.floq.krylov.spi.Lazy;

/** All that the discrete equations need of a grid and its walls. */
final class GridGeometry {
  final AxisMetric x;
  final AxisMetric y;
  final WallProfiles boundary;
  final int nx;
  final int stride;

  /** The factor of each ψ equation, laid out as in {@link PaddedFields}: 1 / √(diagonal of M). */
  final double[] psiScale;

  /** √area of each cell: the diagonal of M in the scaled θ equations. */
  final double[] thetaMass;

  final Lazy<AxisModes> psiModes = new Lazy<>(() -> SeparableSolver.psiModes(this));
  final Lazy<AxisModes> thetaModes = new Lazy<>(() -> SeparableSolver.thetaModes(this));

  private final StaggeredGrid grid;

  GridGeometry(StaggeredGrid grid, Walls walls) {
    this.grid = grid;
    x = new AxisMetric(grid.x(), walls.left(), walls.right());
    y = new AxisMetric(grid.y(), walls.bottom(), walls.top());
    boundary = WallProfiles.of(grid, walls);
    nx = grid.nx();
    stride = PaddedFields.stride(nx);
    psiScale = new double[(grid.ny() + 1) * stride];
    for (int r = 2; r <= grid.ny(); r++) {
      for (int c = 2; c <= nx; c++) {
        double diagonal =
            x.spacing[c] * (y.perWidth[r - 1] + y.perWidth[r])
                + y.spacing[r] * (x.perWidth[c - 1] + x.perWidth[c]);
        psiScale[r * stride + c] = 1 / Math.sqrt(diagonal);
      }
    }
    thetaMass = new double[nx * grid.ny()];
    for (int j = 0; j < grid.ny(); j++) {
      for (int i = 0; i < nx; i++) {
        thetaMass[j * nx + i] = Math.sqrt(grid.cellArea(i, j));
      }
    }
  }

  StaggeredGrid grid() {
    return grid;
  }

  Walls walls() {
    return boundary.walls();
  }
}
