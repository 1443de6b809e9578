package org.floq.flow.spi;

/** A symmetry that is its own inverse, about the middle of the domain. */
public enum Mirror {
  NONE(false, false),
  /** Half a turn, with hot and cold exchanged. */
  HALF_TURN(true, true),
  /** The reflection in the horizontal midline, with hot and cold exchanged. */
  UP_DOWN(false, true),
  /** The reflection in the vertical midline. */
  LEFT_RIGHT(true, false);

  private final boolean flipsX;
  private final boolean flipsY;

  Mirror(boolean flipsX, boolean flipsY) {
    this.flipsX = flipsX;
    this.flipsY = flipsY;
  }

  public boolean flipsX() {
    return flipsX;
  }

  public boolean flipsY() {
    return flipsY;
  }

  /** The factor by which it multiplies a vector's part along x. */
  public int signX() {
    return flipsX ? -1 : 1;
  }

  /** The same along y, which is also θ's factor. */
  public int signY() {
    return flipsY ? -1 : 1;
  }

  public Side image(Side side) {
    return (side.vertical() ? flipsX : flipsY) ? side.opposite() : side;
  }
}
