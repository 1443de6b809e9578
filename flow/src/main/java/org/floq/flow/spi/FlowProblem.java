package org.floq.flow.spi;

/**
 * A fluid in the rectangle from (0, 0) to (width, height), with gravity towards -y. The {@link
 * Coefficients} are given apart, so that one discretisation serves all of their values.
 *
 * @param thermal whether the flow has a temperature
 */
public record FlowProblem(double width, double height, Walls walls, boolean thermal) {
  /** The length of a wall. */
  public double length(Side side) {
    return side.vertical() ? height : width;
  }

  /** This problem in the unit square, where a position is a relative one. */
  public FlowProblem inUnitSquare() {
    return new FlowProblem(1, 1, walls, thermal);
  }

  /** This problem without its temperature. */
  public FlowProblem isothermal() {
    return new FlowProblem(width, height, walls, false);
  }
}
