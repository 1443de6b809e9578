package org.floq.fv2d.internal;

import java.util.Arrays;
import java.util.function.Supplier;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.ScalarField;
import org.floq.flow.spi.Side;
import org.floq.flow.spi.Walls;

/**
 * A vector as fields. Drawing and integrals use the scheme's own differences, and values between
 * the grid's points come from polynomials of degree five.
 */
record StaggeredView(
    StaggeredGrid grid,
    Walls walls,
    GridUnknowns unknowns,
    double[] vector,
    Supplier<PressureSolver> pressure)
    implements FlowView {
  private interface CornerFunction {
    double at(int i, int j);
  }

  @Override
  public ScalarField psi() {
    return GridFunction.psi(grid, unknowns, vector);
  }

  @Override
  public ScalarField theta() {
    return GridFunction.theta(grid, unknowns, vector);
  }

  @Override
  public double[] atNodes(Quantity quantity) {
    PrimitiveVariables flow = variables();
    return atCorners(
        switch (quantity) {
          case PSI -> flow::psi;
          case THETA -> flow::cornerTheta;
          case U -> flow::cornerU;
          case V -> flow::cornerV;
          case VORTICITY -> flow::vorticity;
        });
  }

  /** Bilinear between the cell centres, and extrapolated to the walls. */
  @Override
  public double[] pressureAtNodes(Coefficients coefficients) {
    GridFunction cells = pressure.get().of(variables(), coefficients);
    return atCorners(
        (i, j) -> {
          int column = before(grid.x(), i);
          int row = before(grid.y(), j);
          double right = share(grid.x(), i);
          double upper = share(grid.y(), j);
          double below = (1 - right) * cells.get(column, row) + right * cells.get(column + 1, row);
          double above =
              (1 - right) * cells.get(column, row + 1) + right * cells.get(column + 1, row + 1);
          return (1 - upper) * below + upper * above;
        });
  }

  @Override
  public double wallGradient(Side side) {
    return variables().wallGradient(side);
  }

  @Override
  public double squaredVorticity() {
    PrimitiveVariables flow = variables();
    double sum = 0;
    for (int j = 0; j <= grid.ny(); j++) {
      for (int i = 0; i <= grid.nx(); i++) {
        double vorticity = flow.vorticity(i, j);
        sum += vorticity * vorticity * grid.cornerArea(i, j);
      }
    }
    return sum;
  }

  private PrimitiveVariables variables() {
    return new PrimitiveVariables(grid, walls, unknowns, vector);
  }

  private double[] atCorners(CornerFunction quantity) {
    int columns = grid.nx() + 1;
    double[] values = new double[columns * (grid.ny() + 1)];
    Arrays.setAll(values, k -> quantity.at(k % columns, k / columns));
    return values;
  }

  /** The first of the two cells nearest to a face. */
  private static int before(GridAxis axis, int face) {
    return Math.max(0, Math.min(axis.cells() - 2, face - 1));
  }

  /** The weight of the second of them in a line through both. */
  private static double share(GridAxis axis, int face) {
    int first = before(axis, face);
    return (axis.face(face) - axis.centre(first)) / axis.spacing(first + 1);
  }

  @Override
  public double spaceError() {
    return new InterpolationError(grid, variables()).estimate();
  }
}
