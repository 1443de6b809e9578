package org.floq.sem2d.internal;

import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.Profile;
import org.floq.flow.spi.Side;
import org.floq.sem2d.internal.MeshTopology.ElementEdge;

/** Points on the edges of elements, each given between −1 and 1 along its edge. */
final class EdgePoints {
  private EdgePoints() {}

  /** {x, y} from the domain's lower left corner, moved into the element by a small inset. */
  static double[] position(
      FieldSpace space, FlowDomain domain, ElementEdge edge, double local, double inset) {
    Side side = edge.side();
    double across = side.first() ? inset - 1 : 1 - inset;
    return new double[] {
      domain.x().length() * space.x().position(edge.column(), side.vertical() ? across : local),
      domain.y().length() * space.y().position(edge.row(), side.vertical() ? local : across)
    };
  }

  static double value(
      FieldSpace space,
      FlowDomain domain,
      ElementEdge edge,
      double local,
      Profile profile,
      double time) {
    // Kept within the boundary, since rounding might put a root or a step on its wrong side.
    double[] at = position(space, domain, edge, local, 0);
    double[] low = domain.point(domain.boundaries().get(edge.boundary()), 0);
    double[] high = domain.point(domain.boundaries().get(edge.boundary()), 1);
    return profile.at(
        Math.max(low[0], Math.min(high[0], domain.x().start() + at[0])),
        Math.max(low[1], Math.min(high[1], domain.y().start() + at[1])),
        time);
  }

  static double length(FieldSpace space, FlowDomain domain, ElementEdge edge) {
    return domain.along(edge.side()).length() * space.along(edge.side()).width(edge.along());
  }

  /**
   * Adds, by node, the integrals of values at Gauss's points against θ's functions or their slopes.
   */
  static void addMoments(
      FieldSpace space,
      FlowDomain domain,
      ElementEdge edge,
      double[] values,
      int order,
      double[] sums) {
    ElementBasis basis = space.along(edge.side()).basis();
    double scale = order == 0 ? length(space, domain, edge) / 2 : 1;
    int[] nodes = space.nodesOn(edge, 0);
    for (int q = 0; q < values.length; q++) {
      for (int k = 0; k < nodes.length; k++) {
        sums[nodes[k]] += scale * basis.weights()[q] * values[q] * basis.atPoints(order)[q][k];
      }
    }
  }
}
