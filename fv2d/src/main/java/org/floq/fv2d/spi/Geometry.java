package org.floq.fv2d.spi;

/** All that the discrete equations need of a grid and its walls. */
public final class Geometry {
  final Metric x;
  final Metric y;
  final Boundary boundary;
  final int nx;
  final int stride;

  /** The factor of each ψ equation, laid out as in {@link Padded}: 1 / √(diagonal of M). */
  final double[] psiScale;

  /** √area of each cell: the diagonal of M in the scaled θ equations. */
  final double[] thetaMass;

  private final Grid grid;

  public Geometry(Grid grid, Walls walls) {
    this.grid = grid;
    x = new Metric(grid.x(), walls.left(), walls.right());
    y = new Metric(grid.y(), walls.bottom(), walls.top());
    boundary = Boundary.of(grid, walls);
    nx = grid.nx();
    stride = Padded.stride(nx);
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

  public Grid grid() {
    return grid;
  }

  public Walls walls() {
    return boundary.walls();
  }
}
