package org.floq.flow.spi;

/** The four walls of the rectangle. */
public enum Side {
  LEFT,
  RIGHT,
  BOTTOM,
  TOP;

  public boolean vertical() {
    return this == LEFT || this == RIGHT;
  }

  /** Whether it lies where the coordinate across it is least. */
  public boolean first() {
    return this == LEFT || this == BOTTOM;
  }

  public Side opposite() {
    return switch (this) {
      case LEFT -> RIGHT;
      case RIGHT -> LEFT;
      case BOTTOM -> TOP;
      case TOP -> BOTTOM;
    };
  }

  /** The wall that this one meets where its coordinate is 0. */
  public Side start() {
    return vertical() ? BOTTOM : LEFT;
  }

  /** The wall that this one meets at its other end. */
  public Side end() {
    return start().opposite();
  }
}
