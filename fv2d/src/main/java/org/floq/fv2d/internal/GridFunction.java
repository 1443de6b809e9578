package org.floq.fv2d.internal;

import java.util.Arrays;
import org.floq.flow.spi.ScalarField;

/** Values on a tensor grid of nodes, x fastest, and the piecewise quintic through them. */
record GridFunction(double[] x, double[] y, double[] values) implements ScalarField {
  private static final int NEWTON_STEPS = 6;

  /** ψ at all corners, from a vector of these unknowns. */
  static GridFunction psi(StaggeredGrid grid, GridUnknowns unknowns, double[] vector) {
    FieldBlock psi = unknowns.psi();
    int stride = grid.nx() + 1;
    double[] values = new double[stride * (grid.ny() + 1)];
    for (int row = 0; row < psi.rows(); row++) {
      psi.read(vector, row * psi.columns(), psi.columns(), values, (row + 1) * stride + 1);
    }
    return new GridFunction(grid.x().faces(), grid.y().faces(), values);
  }

  /** θ less the reference at all cell centres, from a vector of these unknowns. */
  static GridFunction theta(StaggeredGrid grid, GridUnknowns unknowns, double[] vector) {
    double[] values = new double[grid.nx() * grid.ny()];
    unknowns.theta().read(vector, 0, unknowns.theta().points(), values, 0);
    return new GridFunction(grid.x().centres(), grid.y().centres(), values);
  }

  double get(int i, int j) {
    return values[j * x.length + i];
  }

  /** The derivative at a point, of order 0 to 2 in each direction. */
  @Override
  public double at(double atX, double atY, int orderX, int orderY) {
    return at(new LagrangeWeights(x, atX), new LagrangeWeights(y, atY), orderX, orderY);
  }

  @Override
  public double[] sample(double[] atX, double[] atY) {
    double[] out = new double[atX.length * atY.length];
    LagrangeWeights[] columns =
        Arrays.stream(atX).mapToObj(p -> new LagrangeWeights(x, p)).toArray(LagrangeWeights[]::new);
    for (int j = 0; j < atY.length; j++) {
      LagrangeWeights row = new LagrangeWeights(y, atY[j]);
      for (int i = 0; i < atX.length; i++) {
        out[j * atX.length + i] = at(columns[i], row, 0, 0);
      }
    }
    return out;
  }

  /** The maximum of {@code sign} times the function, sought around the best node. */
  @Override
  public double peak(int sign) {
    int best = 0;
    for (int k = 1; k < values.length; k++) {
      if (sign * values[k] > sign * values[best]) {
        best = k;
      }
    }
    int i = best % x.length;
    int j = best / x.length;
    double peak = sign * values[best];
    if (i == 0 || j == 0 || i == x.length - 1 || j == y.length - 1) {
      return peak;
    }
    double atX = x[i];
    double atY = y[j];
    for (int step = 0; step < NEWTON_STEPS; step++) {
      LagrangeWeights column = new LagrangeWeights(x, atX);
      LagrangeWeights row = new LagrangeWeights(y, atY);
      peak = Math.max(peak, sign * at(column, row, 0, 0));
      double slopeX = at(column, row, 1, 0);
      double slopeY = at(column, row, 0, 1);
      double xx = at(column, row, 2, 0);
      double xy = at(column, row, 1, 1);
      double yy = at(column, row, 0, 2);
      double determinant = xx * yy - xy * xy;
      if (!(determinant > 0)) {
        break;
      }
      atX = near(x, i, atX - (yy * slopeX - xy * slopeY) / determinant);
      atY = near(y, j, atY - (xx * slopeY - xy * slopeX) / determinant);
    }
    return peak;
  }

  /** A position, kept within two nodes of one. */
  private static double near(double[] nodes, int node, double position) {
    double least = nodes[Math.max(0, node - 2)];
    return Math.max(least, Math.min(nodes[Math.min(nodes.length - 1, node + 2)], position));
  }

  private double at(LagrangeWeights column, LagrangeWeights row, int orderX, int orderY) {
    double[] alongX = column.weights(orderX);
    double[] alongY = row.weights(orderY);
    double sum = 0;
    for (int b = 0; b < alongY.length; b++) {
      int start = (row.first() + b) * x.length + column.first();
      double inRow = 0;
      for (int a = 0; a < alongX.length; a++) {
        inRow += alongX[a] * values[start + a];
      }
      sum += alongY[b] * inRow;
    }
    return sum;
  }
}
