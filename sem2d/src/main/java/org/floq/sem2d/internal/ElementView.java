package org.floq.sem2d.internal;

import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.Side;
import org.floq.flow.spi.Wall;
import org.floq.flow.spi.Walls;
import org.floq.krylov.spi.Vectors;

/** A vector as fields that meet some walls' conditions. */
record ElementView(ElementFlow flow, Walls walls, ElementField psi, ElementField theta)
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
    for (Side side : Side.values()) {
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
    return flow.pressure().of(this, coefficients).sample(flow.nodesX(), flow.nodesY());
  }

  @Override
  public double wallGradient(Side side) {
    boolean first = side == Side.LEFT || side == Side.BOTTOM;
    AxisSpace along = side.vertical() ? theta.space().y() : theta.space().x();
    double[] points = Vectors.scaled(flow.problem().length(side), along.points());
    double[] wall = {first ? 0 : flow.problem().length(side.start())};
    double[] slopes =
        side.vertical() ? theta.sample(wall, points, 1, 0) : theta.sample(points, wall, 0, 1);
    return walls.at(side).adiabatic() ? 0 : (first ? -1 : 1) * Vectors.dot(along.weights(), slopes);
  }

  @Override
  public double squaredVorticity() {
    AxisSpace x = psi.space().x();
    AxisSpace y = psi.space().y();
    double[] vorticity =
        vorticity(
            Vectors.scaled(psi.width(), x.points()), Vectors.scaled(psi.height(), y.points()));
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
    return Math.sqrt(
        LegendreTail.of(this).stream()
            .mapToDouble(tail -> tail.sum() / tail.total())
            .max()
            .orElse(0));
  }

  double[] vorticity(double[] x, double[] y) {
    return Vectors.sum(-1, psi.sample(x, y, 2, 0), -1, psi.sample(x, y, 0, 2));
  }
}
