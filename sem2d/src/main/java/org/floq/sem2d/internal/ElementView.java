package org.floq.sem2d.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.floq.flow.spi.Boundary;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.Side;
import org.floq.flow.spi.Wall;
import org.floq.flow.spi.Walls;
import org.floq.krylov.spi.Vectors;
import org.floq.sem2d.internal.MeshTopology.ElementEdge;

/** A vector as fields: a state, with the conditions at its time, or else a perturbation. */
record ElementView(
    ElementFlow flow, Optional<Conditions> conditions, ElementField psi, ElementField theta)
    implements FlowView {

  @Override
  public double[] atNodes(Quantity quantity) {
    double[] x = flow.nodesX();
    double[] y = flow.nodesY();
    double[] values =
        switch (quantity) {
          case PSI -> psi.sample(x, y);
          case THETA -> theta.sample(x, y);
          case U -> psi.sample(x, y, 0, 1);
          case V -> Vectors.scaled(-1, psi.sample(x, y, 1, 0));
          case VORTICITY -> vorticity(x, y);
        };
    boolean[] solid = psi.solid(x, y);
    for (int node = 0; node < values.length; node++) {
      values[node] =
          solid[node] && quantity != Quantity.PSI && quantity != Quantity.THETA ? 0 : values[node];
    }
    for (Side side : flow.problem().general().isEmpty() ? Side.values() : new Side[0]) {
      double[] along = side.vertical() ? y : x;
      int first =
          side == Side.RIGHT ? x.length - 1 : side == Side.TOP ? values.length - x.length : 0;
      for (int k = 1; k + 1 < along.length; k++) {
        int node = first + k * (side.vertical() ? x.length : 1);
        values[node] = onWall(quantity, side, along[k] / along[along.length - 1], values[node]);
      }
    }
    return values;
  }

  /** What a wall prescribes, in place of a polynomial that overshoots beside a singular corner. */
  private double onWall(Quantity quantity, Side side, double fraction, double otherwise) {
    Walls walls =
        conditions.isPresent() ? flow.problem().walls() : flow.problem().walls().homogeneous();
    Wall wall = walls.at(side);
    return switch (quantity) {
      case PSI -> 0;
      case THETA ->
          wall.adiabatic() || !flow.problem().thermal() ? otherwise : walls.excess(side, fraction);
      case U -> side.vertical() ? 0 : wall.velocity();
      case V -> side.vertical() ? wall.velocity() : 0;
      case VORTICITY -> otherwise;
    };
  }

  @Override
  public double[] pressureAtNodes(Coefficients coefficients) {
    return flow.pressure()
        .of(this, conditions.orElseThrow(), coefficients)
        .sample(flow.nodesX(), flow.nodesY());
  }

  @Override
  public double wallGradient(Side side) {
    List<Boundary> boundaries = flow.domain().boundaries();
    return meanGradient(index -> boundaries.get(index).side() == side);
  }

  /** The same over some of the domain's boundaries, by their indices. */
  double meanGradient(IntPredicate boundaries) {
    FieldSpace space = theta.space();
    ElementBasis basis = space.x().basis();
    double sum = 0;
    double length = 0;
    for (ElementEdge edge : space.mesh().edges()) {
      if (boundaries.test(edge.boundary())) {
        double own = EdgePoints.length(space, flow.domain(), edge);
        int orderX = edge.side().vertical() ? 1 : 0;
        for (int q = 0; edge.condition().heated() && q < basis.points().length; q++) {
          // Beside a block, the point must lie on the fluid's side of the edge.
          double[] at =
              EdgePoints.position(
                  space, flow.domain(), edge, basis.points()[q], space.mesh().box() ? 0 : 1e-10);
          sum +=
              (edge.side().first() ? -own : own)
                  / 2
                  * basis.weights()[q]
                  * theta.at(at[0], at[1], orderX, 1 - orderX);
        }
        length += own;
      }
    }
    return sum / length;
  }

  @Override
  public double squaredVorticity() {
    AxisSpace x = psi.space().x();
    AxisSpace y = psi.space().y();
    double[] vorticity =
        psi.space()
            .inFluid(
                vorticity(
                    Vectors.scaled(psi.width(), x.points()),
                    Vectors.scaled(psi.height(), y.points())));
    double[] weightsX = x.weights();
    double[] weightsY = y.weights();
    double sum = 0;
    for (int k = 0; k < vorticity.length; k++) {
      sum +=
          weightsX[k % weightsX.length]
              * weightsY[k / weightsX.length]
              * vorticity[k]
              * vorticity[k];
    }
    return sum * psi.width() * psi.height();
  }

  @Override
  public double spaceError() {
    return LegendreTail.error(LegendreTail.of(this));
  }

  double[] vorticity(double[] x, double[] y) {
    return Vectors.sum(-1, psi.sample(x, y, 2, 0), -1, psi.sample(x, y, 0, 2));
  }
}
