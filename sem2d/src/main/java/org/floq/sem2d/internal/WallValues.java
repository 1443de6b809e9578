package org.floq.sem2d.internal;

import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.Side;
import org.floq.flow.spi.Walls;

/**
 * The values that the walls give the fixed nodes. Where two walls disagree, their corner has the
 * mean temperature and is at rest. The error that this leaves in a wall's last element is
 * orthogonal to the smooth functions there, so it hardly reaches the rest of the flow.
 */
final class WallValues {
  private WallValues() {}

  /** By field and node; 0 at the free nodes. */
  static double[][] of(Unknowns unknowns, FlowProblem problem) {
    double[][] values = new double[unknowns.fields()][];
    values[0] = sliding(unknowns.space(0), problem);
    if (problem.thermal()) {
      values[1] = heating(unknowns.space(1), problem.walls());
    }
    return values;
  }

  /** ψ vanishes on the walls, and its slope across one is that wall's speed. */
  private static double[] sliding(FieldSpace space, FlowProblem problem) {
    double[] values = new double[space.nodes()];
    for (Side side : Side.values()) {
      AxisSpace along = side.vertical() ? space.y() : space.x();
      AxisSpace across = side.vertical() ? space.x() : space.y();
      boolean first = side == Side.LEFT || side == Side.BOTTOM;
      int layer = first ? 1 : across.nodes() - 1;
      double element =
          problem.length(side.start()) * across.width(first ? 0 : across.elements() - 1);
      double slope = (side.vertical() ? -1 : 1) * problem.walls().at(side).velocity();
      for (int k = 0; k < along.nodes(); k++) {
        if (along.isFree(k) && !along.isSlope(k)) {
          values[side.vertical() ? space.node(layer, k) : space.node(k, layer)] =
              slope * across.basis().slopeReach() * element / 2;
        }
      }
    }
    return values;
  }

  private static double[] heating(FieldSpace space, Walls walls) {
    double[] values = new double[space.nodes()];
    for (Side side : Side.values()) {
      AxisSpace along = side.vertical() ? space.y() : space.x();
      AxisSpace across = side.vertical() ? space.x() : space.y();
      int layer = side == Side.LEFT || side == Side.BOTTOM ? 0 : across.nodes() - 1;
      for (int k = 0; k < along.nodes(); k++) {
        values[side.vertical() ? space.node(layer, k) : space.node(k, layer)] +=
            (along.isFree(k) ? 1 : 0.5) * walls.excess(side, along.position(k));
      }
    }
    return values;
  }
}
