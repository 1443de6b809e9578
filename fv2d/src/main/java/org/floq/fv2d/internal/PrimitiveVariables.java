package org.floq.fv2d.internal;

import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.Side;
import org.floq.flow.spi.Walls;

/**
 * One state in primitive variables: u on the left face of cell (i, j), v on its lower face, and θ
 * less the reference at its centre. One step beyond the cells, each is the wall's value. Written
 * for reading rather than speed, and independently of the {@link StencilKernels}.
 */
final class PrimitiveVariables {
  private final GridAxis x;
  private final GridAxis y;
  private final Walls walls;
  private final WallProfiles boundary;
  private final GridFunction psi;
  private final GridFunction theta;

  /** For a perturbation, pass homogeneous walls. */
  PrimitiveVariables(StaggeredGrid grid, Walls walls, GridUnknowns unknowns, double[] vector) {
    x = grid.x();
    y = grid.y();
    this.walls = walls;
    boundary = WallProfiles.of(grid, walls);
    psi = GridFunction.psi(grid, unknowns, vector);
    theta = GridFunction.theta(grid, unknowns, vector);
  }

  double psi(int i, int j) {
    return psi.get(i, j);
  }

  double u(int i, int j) {
    if (j < 0 || j == y.cells()) {
      return (j < 0 ? walls.bottom() : walls.top()).velocity();
    }
    return (psi(i, j + 1) - psi(i, j)) / y.width(j);
  }

  double v(int i, int j) {
    if (i < 0 || i == x.cells()) {
      return (i < 0 ? walls.left() : walls.right()).velocity();
    }
    return (psi(i, j) - psi(i + 1, j)) / x.width(i);
  }

  /** An adiabatic wall has the temperature of the cell beside it. */
  double theta(int i, int j) {
    int column = Math.max(0, Math.min(x.cells() - 1, i));
    int row = Math.max(0, Math.min(y.cells() - 1, j));
    boolean besideX = i != column && !(i < 0 ? walls.left() : walls.right()).adiabatic();
    boolean besideY = j != row && !(j < 0 ? walls.bottom() : walls.top()).adiabatic();
    Side sideX = i < 0 ? Side.LEFT : Side.RIGHT;
    Side sideY = j < 0 ? Side.BOTTOM : Side.TOP;
    if (besideX && besideY) {
      return (walls.excess(sideX, j < 0 ? 0 : 1) + walls.excess(sideY, i < 0 ? 0 : 1)) / 2;
    } else if (besideX) {
      return (i < 0 ? boundary.left() : boundary.right())[row];
    } else if (besideY) {
      return (j < 0 ? boundary.bottom() : boundary.top())[column];
    }
    return theta.get(column, row);
  }

  double cornerU(int i, int j) {
    return between(u(i, j - 1), u(i, j), y.share(j));
  }

  double cornerV(int i, int j) {
    return between(v(i - 1, j), v(i, j), x.share(i));
  }

  double cornerTheta(int i, int j) {
    return between(lowerTheta(i - 1, j), lowerTheta(i, j), x.share(i));
  }

  /** dv/dx - du/dy at a corner. */
  double vorticity(int i, int j) {
    return (v(i, j) - v(i - 1, j)) / x.spacing(i) - (u(i, j) - u(i, j - 1)) / y.spacing(j);
  }

  /** The mean over a wall of the temperature's slope out of the fluid. */
  double wallGradient(Side side) {
    GridAxis along = side.vertical() ? y : x;
    GridAxis across = side.vertical() ? x : y;
    boolean first = side.first();
    int inside = first ? 0 : across.cells() - 1;
    int outside = first ? -1 : across.cells();
    double sum = 0;
    for (int k = 0; k < along.cells(); k++) {
      double rise =
          side.vertical()
              ? theta(outside, k) - theta(inside, k)
              : theta(k, outside) - theta(k, inside);
      sum += rise * along.width(k);
    }
    return sum / (across.spacing(0) * along.length());
  }

  /** du/dt + dp/dx on an interior face. */
  double forceX(Coefficients coefficients, int i, int j) {
    double viscosity = coefficients.viscosity();
    return (fluxOfUAlongX(viscosity, i - 1, j) - fluxOfUAlongX(viscosity, i, j)) / x.spacing(i)
        + (fluxOfUAlongY(viscosity, i, j) - fluxOfUAlongY(viscosity, i, j + 1)) / y.width(j);
  }

  /** dv/dt + dp/dy on an interior face. */
  double forceY(Coefficients coefficients, int i, int j) {
    double viscosity = coefficients.viscosity();
    return (fluxOfVAlongX(viscosity, i, j) - fluxOfVAlongX(viscosity, i + 1, j)) / x.width(i)
        + (fluxOfVAlongY(viscosity, i, j - 1) - fluxOfVAlongY(viscosity, i, j)) / y.spacing(j)
        + coefficients.buoyancy() * lowerTheta(i, j);
  }

  private double fluxOfUAlongX(double viscosity, int i, int j) {
    double mean = (u(i, j) + u(i + 1, j)) / 2;
    return mean * mean - viscosity * (u(i + 1, j) - u(i, j)) / x.width(i);
  }

  private double fluxOfUAlongY(double viscosity, int i, int j) {
    return cornerU(i, j) * cornerV(i, j) - viscosity * (u(i, j) - u(i, j - 1)) / y.spacing(j);
  }

  private double fluxOfVAlongX(double viscosity, int i, int j) {
    return cornerU(i, j) * cornerV(i, j) - viscosity * (v(i, j) - v(i - 1, j)) / x.spacing(i);
  }

  private double fluxOfVAlongY(double viscosity, int i, int j) {
    double mean = (v(i, j) + v(i, j + 1)) / 2;
    return mean * mean - viscosity * (v(i, j + 1) - v(i, j)) / y.width(j);
  }

  private double lowerTheta(int i, int j) {
    return between(theta(i, j - 1), theta(i, j), y.share(j));
  }

  private static double between(double before, double after, double share) {
    return before + share * (after - before);
  }
}
