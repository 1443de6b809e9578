package org.floq.cavity.spi;

import org.floq.core.spi.model.Solution;
import org.floq.flow.spi.Boundary;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.ScalarField;
import org.floq.flow.spi.Side;

/** Finds fluid that enters by an outflow, whose condition then no longer bounds the energy. */
public final class Backflow {
  private static final int PHASES = 8;
  private static final int PLACES = 32;

  /** Backflow counts from this share of the fastest outflow. */
  private static final double NOTICEABLE = 1e-3;

  private Backflow() {}

  public static boolean occursIn(Solution solution) {
    if (!(solution.equations() instanceof FlowEquations flow)
        || !flow.flow().problem().domain().hasOutflow()) {
      return false;
    }
    FlowDomain domain = flow.flow().problem().domain();
    Parity parity = FlowSector.parity(flow.stateSector().symmetry());
    double inwards = 0;
    double outwards = 0;
    for (int k = 0; k < (solution.isOrbit() ? PHASES : 1); k++) {
      double phase = (double) k / PHASES;
      ScalarField psi =
          flow.flow().viewState(phase * solution.period(), parity, solution.at(phase)).psi();
      for (Boundary boundary : domain.boundaries()) {
        for (int place = 0;
            boundary.kind() == Boundary.BoundaryKind.OUTFLOW && place < PLACES;
            place++) {
          double[] at = domain.point(boundary, (place + 0.5) / PLACES);
          Side side = boundary.side();
          int orderX = side.vertical() ? 0 : 1;
          double slope =
              psi.at(at[0] - domain.x().start(), at[1] - domain.y().start(), orderX, 1 - orderX);
          double speed = side == Side.RIGHT || side == Side.BOTTOM ? slope : -slope;
          inwards = Math.max(inwards, -speed);
          outwards = Math.max(outwards, speed);
        }
      }
    }
    return inwards > NOTICEABLE * outwards;
  }
}
