package org.floq.fv2d.internal;

import org.floq.flow.spi.Side;

/** A rectangle divided into cells. Gravity points to -y. */
record StaggeredGrid(GridAxis x, GridAxis y) {
  int nx() {
    return x.cells();
  }

  int ny() {
    return y.cells();
  }

  /** The axis along a wall. */
  GridAxis along(Side side) {
    return side.vertical() ? y : x;
  }

  double cellArea(int i, int j) {
    return x.width(i) * y.width(j);
  }

  /** The area between the cell centres around a corner. */
  double cornerArea(int i, int j) {
    return x.spacing(i) * y.spacing(j);
  }
}
