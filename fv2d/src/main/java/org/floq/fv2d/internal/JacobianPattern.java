package org.floq.fv2d.internal;

import java.util.Arrays;
import org.floq.krylov.spi.SparsePattern;

/**
 * Which unknowns each equation involves. A ψ equation has the 13 corners within two steps and the 4
 * cells around it; a θ equation has 5 cells and the 4 corners of its own.
 */
final class JacobianPattern {
  private static final int MOST_ENTRIES = 17;

  private final FieldBlock psi;
  private final FieldBlock theta;
  private final int[] found = new int[MOST_ENTRIES];
  private int count;

  private JacobianPattern(GridUnknowns unknowns) {
    psi = unknowns.psi();
    theta = unknowns.theta();
  }

  static SparsePattern pattern(GridUnknowns unknowns) {
    int[][] rows = new int[unknowns.dimension()][];
    Arrays.setAll(rows, new JacobianPattern(unknowns)::row);
    return SparsePattern.ofRows(rows);
  }

  private int[] row(int equation) {
    count = 0;
    if (equation < theta.offset()) {
      int column = equation % psi.columns();
      int row = equation / psi.columns();
      addDiamond(psi, column, row, 2);
      addSquare(theta, column, row);
    } else {
      int column = (equation - theta.offset()) % theta.columns();
      int row = (equation - theta.offset()) / theta.columns();
      addDiamond(theta, column, row, 1);
      addSquare(psi, column - 1, row - 1);
    }
    return Arrays.copyOf(found, count);
  }

  private void addDiamond(FieldBlock block, int column, int row, int radius) {
    for (int dy = -radius; dy <= radius; dy++) {
      int reach = radius - Math.abs(dy);
      for (int dx = -reach; dx <= reach; dx++) {
        add(block, column + dx, row + dy);
      }
    }
  }

  private void addSquare(FieldBlock block, int column, int row) {
    for (int k = 0; k < 4; k++) {
      add(block, column + k % 2, row + k / 2);
    }
  }

  private void add(FieldBlock block, int column, int row) {
    if (column >= 0 && column < block.columns() && row >= 0 && row < block.rows()) {
      int place = block.place(row * block.columns() + column);
      if (place >= 0) {
        found[count++] = place;
      }
    }
  }
}
