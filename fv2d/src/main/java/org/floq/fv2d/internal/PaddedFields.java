package org.floq.fv2d.internal;

import org.floq.flow.spi.Parity;
import org.floq.flow.spi.Walls;

/**
 * ψ and θ with a border that holds the walls, so that one stencil serves every point. Corner or
 * cell (i, j) is at {@code (j + 1) stride + i + 1}. A border cell holds the wall's temperature; a
 * border corner is one unit from the wall and holds the ψ that gives the wall's speed. Rows end in
 * spare entries, so that vector loops need no remainder.
 */
final class PaddedFields {
  static final int WIDEST_VECTOR = 8;

  final double[] psi;
  final double[] theta;

  private final FieldBlock psiBlock;
  private final FieldBlock thetaBlock;
  private final int stride;

  /** Rows up to this one are enough for the equations of either symmetry class. */
  private final int lastRow;

  /** Fields at rest between homogeneous walls. */
  PaddedFields(GridUnknowns unknowns) {
    psiBlock = unknowns.psi();
    thetaBlock = unknowns.theta();
    stride = stride(unknowns.nx());
    lastRow = lastRow(unknowns);
    psi = new double[length(unknowns)];
    theta = new double[unknowns.thermal() ? psi.length : 0];
  }

  /** The length of a padded field. */
  static int length(GridUnknowns unknowns) {
    return (lastRow(unknowns) + 2) * stride(unknowns.nx());
  }

  private static int lastRow(GridUnknowns unknowns) {
    int ny = unknowns.ny();
    return unknowns.symmetry() == Parity.NONE ? ny + 1 : Math.min(ny + 1, ny / 2 + 2);
  }

  /** The length of a padded row. */
  static int stride(int nx) {
    return (nx / WIDEST_VECTOR + 3) * WIDEST_VECTOR;
  }

  void loadPsi(double[] vector) {
    int count = psiBlock.columns();
    for (int j = 1; j <= Math.min(lastRow, psiBlock.rows()); j++) {
      psiBlock.read(vector, (j - 1) * count, count, psi, at(1, j));
    }
  }

  void load(double[] vector) {
    loadPsi(vector);
    int count = thetaBlock.columns();
    for (int j = 0; j <= Math.min(lastRow, thetaBlock.rows() - 1); j++) {
      thetaBlock.read(vector, j * count, count, theta, at(0, j));
    }
  }

  /** Fills the border. */
  void impose(WallProfiles boundary) {
    int nx = thetaBlock.columns();
    int ny = psiBlock.rows() + 1;
    Walls walls = boundary.walls();
    for (int j = 1; j <= Math.min(lastRow, ny - 1); j++) {
      psi[at(-1, j)] = walls.left().velocity();
      psi[at(nx + 1, j)] = -walls.right().velocity();
    }
    for (int i = 1; i < nx; i++) {
      psi[at(i, -1)] = -walls.bottom().velocity();
      if (lastRow > ny) {
        psi[at(i, ny + 1)] = walls.top().velocity();
      }
    }
    if (theta.length == 0) {
      return;
    }
    for (int j = 0; j <= Math.min(lastRow, ny - 1); j++) {
      theta[at(-1, j)] = boundary.left()[j];
      theta[at(nx, j)] = boundary.right()[j];
    }
    System.arraycopy(boundary.bottom(), 0, theta, at(0, -1), nx);
    if (lastRow >= ny) {
      System.arraycopy(boundary.top(), 0, theta, at(0, ny), nx);
    }
  }

  private int at(int i, int j) {
    return (j + 1) * stride + i + 1;
  }
}
