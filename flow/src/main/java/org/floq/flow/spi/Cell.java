package org.floq.flow.spi;

/** A rectangle of a tensor grid, counted from the lower left. */
public record Cell(int column, int row) {
  /** The one beyond a side, which may lie outside the grid. */
  public Cell beyond(Side side) {
    int step = side.first() ? -1 : 1;
    return side.vertical() ? new Cell(column + step, row) : new Cell(column, row + step);
  }
}
