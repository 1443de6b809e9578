package org.floq.flow.spi;

import java.util.Optional;

/**
 * A fluid in the rectangle from (0, 0) to (width, height). The {@link Coefficients} are given
 * apart, so that one discretisation serves all of their values.
 *
 * @param walls those of a closed box with gravity towards -y
 * @param thermal whether the flow has a temperature
 * @param general any other flow, in place of the walls; only spectral elements treat it
 */
public record FlowProblem(
    double width, double height, Walls walls, boolean thermal, Optional<FlowDomain> general) {
  /** A closed box. */
  public FlowProblem(double width, double height, Walls walls, boolean thermal) {
    this(width, height, walls, thermal, Optional.empty());
  }

  public FlowProblem(FlowDomain domain, boolean thermal) {
    this(domain.x().length(), domain.y().length(), Walls.PLAIN, thermal, Optional.of(domain));
  }

  /** The problem in general terms, whichever way it was given. */
  public FlowDomain domain() {
    return general.orElseGet(() -> FlowDomain.box(width, height, walls));
  }

  /** The length of a wall. */
  public double length(Side side) {
    return side.vertical() ? height : width;
  }

  /** This box in the unit square, where a position is a relative one. */
  public FlowProblem inUnitSquare() {
    return new FlowProblem(1, 1, walls, thermal);
  }

  /** This problem without its temperature. */
  public FlowProblem isothermal() {
    return new FlowProblem(width, height, walls, false, general);
  }
}
