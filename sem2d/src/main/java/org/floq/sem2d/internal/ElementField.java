package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.floq.flow.spi.ScalarField;
import org.floq.krylov.spi.Vectors;
import org.floq.sem2d.internal.AxisSpace.Stencil;

/** A function on the rectangle, given by its values at all nodes of a space. */
record ElementField(FieldSpace space, double width, double height, double[] values)
    implements ScalarField {
  /** A peak may lie beside any node that has at least this share of the largest value. */
  private static final double RIVAL = 0.7;

  private static final int MOST_STEPS = 40;

  /** A share of the domain within which a point counts as lying on an edge. */
  private static final double ON_EDGE = 1e-12;

  /** Gives the nodes inside blocks the values at the blocks' edges, so that none is an extreme. */
  static ElementField filled(FieldSpace space, double width, double height, double[] values) {
    if (!space.mesh().solid().isEmpty()) {
      boolean[] known = space.nodesInFluid();
      int across = space.x().nodes();
      for (int[] step : new int[][] {{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
        int[] columns = valueNodes(space.x());
        int[] rows = valueNodes(space.y());
        for (int k = 0; k < columns.length * rows.length; k++) {
          int place = step[0] + step[1] > 0 ? k : columns.length * rows.length - 1 - k;
          int i = place % columns.length - step[0];
          int j = place / columns.length - step[1];
          int node = rows[place / columns.length] * across + columns[place % columns.length];
          if (!known[node]
              && i >= 0
              && j >= 0
              && i < columns.length
              && j < rows.length
              && known[space.node(columns[i], rows[j])]) {
            values[node] = values[space.node(columns[i], rows[j])];
            known[node] = true;
          }
        }
      }
    }
    return new ElementField(space, width, height, values);
  }

  /** By point of a tensor grid, x fastest, whether it lies inside a block and not on its edge. */
  boolean[] solid(double[] x, double[] y) {
    boolean[] solid = new boolean[x.length * y.length];
    if (space.mesh().solid().isEmpty()) {
      return solid;
    }
    int[][] columns =
        Arrays.stream(x).mapToObj(at -> touching(space.x(), at / width)).toArray(int[][]::new);
    for (int j = 0; j < y.length; j++) {
      int[] rows = touching(space.y(), y[j] / height);
      for (int i = 0; i < x.length; i++) {
        solid[j * x.length + i] = true;
        for (int k = 0; k < 4; k++) {
          solid[j * x.length + i] &= !space.mesh().fluid(columns[i][k % 2], rows[k / 2]);
        }
      }
    }
    return solid;
  }

  private static int[] touching(AxisSpace axis, double position) {
    return new int[] {axis.elementAt(position - ON_EDGE), axis.elementAt(position + ON_EDGE)};
  }

  @Override
  public double[] sample(double[] x, double[] y) {
    return sample(x, y, 0, 0);
  }

  /** A derivative on the tensor grid of these coordinates, x fastest. */
  double[] sample(double[] x, double[] y, int orderX, int orderY) {
    Stencil[] columns = new Stencil[x.length];
    Arrays.setAll(columns, i -> space.x().stencil(x[i] / width, orderX));
    double scale = Math.pow(width, -orderX) * Math.pow(height, -orderY);
    double[] samples = new double[x.length * y.length];
    double[] line = new double[space.x().nodes()];
    for (int j = 0; j < y.length; j++) {
      Stencil row = space.y().stencil(y[j] / height, orderY);
      Arrays.fill(line, 0);
      for (int l = 0; l < row.values().length; l++) {
        double weight = scale * row.values()[l];
        for (int i = 0, from = space.node(0, row.first() + l); i < line.length; i++) {
          line[i] += weight * values[from + i];
        }
      }
      for (int i = 0; i < x.length; i++) {
        samples[j * x.length + i] = Vectors.dotAt(columns[i].values(), line, columns[i].first());
      }
    }
    return samples;
  }

  @Override
  public double at(double x, double y, int orderX, int orderY) {
    Stencil column = space.x().stencil(x / width, orderX);
    Stencil row = space.y().stencil(y / height, orderY);
    double sum = 0;
    for (int l = 0; l < row.values().length; l++) {
      int from = space.node(column.first(), row.first() + l);
      sum += row.values()[l] * Vectors.dotAt(column.values(), values, from);
    }
    return sum * Math.pow(width, -orderX) * Math.pow(height, -orderY);
  }

  /** Climbs from each node that is higher than its neighbours, and not far below the highest. */
  @Override
  public double peak(int sign) {
    int[] columns = valueNodes(space.x());
    int[] rows = valueNodes(space.y());
    double highest = Double.NEGATIVE_INFINITY;
    for (int row : rows) {
      for (int column : columns) {
        highest = Math.max(highest, sign * values[space.node(column, row)]);
      }
    }
    double floor = highest - (1 - RIVAL) * Math.abs(highest);
    double peak = highest;
    for (int j = 1; j + 1 < rows.length; j++) {
      for (int i = 1; i + 1 < columns.length; i++) {
        double value = sign * values[space.node(columns[i], rows[j])];
        boolean top = value > floor;
        for (int k = 0; top && k < 9; k++) {
          top = value >= sign * values[space.node(columns[i + k % 3 - 1], rows[j + k / 3 - 1])];
        }
        if (top) {
          double x = width * space.x().position(columns[i]);
          peak = Math.max(peak, climb(sign, x, height * space.y().position(rows[j])));
        }
      }
    }
    return peak;
  }

  /** Newton's method for a maximum, shifted where the surface is not concave, and damped. */
  private double climb(int sign, double startX, double startY) {
    double x = startX;
    double y = startY;
    double value = sign * at(x, y, 0, 0);
    for (int step = 0; step < MOST_STEPS; step++) {
      double slopeX = sign * at(x, y, 1, 0);
      double slopeY = sign * at(x, y, 0, 1);
      double xx = -sign * at(x, y, 2, 0);
      double xy = -sign * at(x, y, 1, 1);
      double yy = -sign * at(x, y, 0, 2);
      double shift = Math.max(0, 2 * Math.hypot((xx - yy) / 2, xy) - xx - yy);
      double determinant = (xx + shift) * (yy + shift) - xy * xy;
      double moveX = ((yy + shift) * slopeX - xy * slopeY) / determinant;
      double moveY = ((xx + shift) * slopeY - xy * slopeX) / determinant;
      double gain = moveX * slopeX + moveY * slopeY;
      double before = value;
      for (double share = 1;
          value == before && share * gain > Math.ulp(value) && share > 1e-6;
          share /= 2) {
        double nextX = Math.max(0, Math.min(width, x + share * moveX));
        double nextY = Math.max(0, Math.min(height, y + share * moveY));
        double next = sign * at(nextX, nextY, 0, 0);
        if (next > value) {
          x = nextX;
          y = nextY;
          value = next;
        }
      }
      if (value == before) {
        break;
      }
    }
    return value;
  }

  private static int[] valueNodes(AxisSpace axis) {
    return IntStream.range(0, axis.nodes()).filter(node -> !axis.isSlope(node)).toArray();
  }
}
