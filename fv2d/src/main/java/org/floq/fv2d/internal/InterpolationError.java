package org.floq.fv2d.internal;

/**
 * Estimates the scheme's relative error from that of its linear interpolation, whose mean between
 * two points of the grid is h² f''/12. The other truncation errors are of the same size.
 *
 * <p>The norms are weighted by area, so that the few cells at a singular corner count for little.
 * The estimate does not see how the flow amplifies a truncation error.
 */
final class InterpolationError {
  /** Added to a field's root mean square, so that rounding in a fluid at rest is not an error. */
  private static final double NEGLIGIBLE = 1e-6;

  private interface StaggeredField {
    double at(int i, int j);
  }

  private final GridAxis x;
  private final GridAxis y;
  private final PrimitiveVariables flow;

  InterpolationError(StaggeredGrid grid, PrimitiveVariables flow) {
    x = grid.x();
    y = grid.y();
    this.flow = flow;
  }

  /** The larger of the errors of the velocity and of θ, each relative to its root mean square. */
  double estimate() {
    return Math.max(ofVelocity(), ofTemperature());
  }

  private double ofVelocity() {
    SquaredNorms velocity = new SquaredNorms();
    velocity.add(flow::u, AxisPoints.faces(x), AxisPoints.centres(y));
    velocity.add(flow::v, AxisPoints.centres(x), AxisPoints.faces(y));
    return velocity.relativeError();
  }

  private double ofTemperature() {
    SquaredNorms temperature = new SquaredNorms();
    temperature.add(flow::theta, AxisPoints.centres(x), AxisPoints.centres(y));
    return temperature.relativeError();
  }

  /**
   * Where a field lies along one axis. The first and the last position are the walls, and position
   * k has the index {@code first + k} in {@link PrimitiveVariables}.
   */
  private record AxisPoints(double[] positions, int first) {
    static AxisPoints faces(GridAxis axis) {
      return new AxisPoints(axis.faces(), 0);
    }

    static AxisPoints centres(GridAxis axis) {
      double[] positions = new double[axis.cells() + 2];
      System.arraycopy(axis.centres(), 0, positions, 1, axis.cells());
      positions[axis.cells() + 1] = axis.length();
      return new AxisPoints(positions, -1);
    }

    int last() {
      return positions.length - 1;
    }

    /** The length that point k stands for: half of the distance between its neighbours. */
    double width(int k) {
      return (positions[k + 1] - positions[k - 1]) / 2;
    }

    /** |h² f''|/12 at point k, from the values there and at its two neighbours. */
    double error(int k, double before, double value, double after) {
      double slopeBefore = (value - before) / (positions[k] - positions[k - 1]);
      double slopeAfter = (after - value) / (positions[k + 1] - positions[k]);
      return Math.abs(slopeAfter - slopeBefore) * width(k) / 12;
    }
  }

  /** The integrals over the rectangle of the squares of a field's components and their errors. */
  private final class SquaredNorms {
    private double squaredError;
    private double squaredSize;

    void add(StaggeredField field, AxisPoints across, AxisPoints up) {
      for (int row = 1; row < up.last(); row++) {
        int j = up.first() + row;
        for (int column = 1; column < across.last(); column++) {
          int i = across.first() + column;
          double value = field.at(i, j);
          double error =
              across.error(column, field.at(i - 1, j), value, field.at(i + 1, j))
                  + up.error(row, field.at(i, j - 1), value, field.at(i, j + 1));
          double area = across.width(column) * up.width(row);
          squaredError += error * error * area;
          squaredSize += value * value * area;
        }
      }
    }

    double relativeError() {
      double floor = NEGLIGIBLE * Math.sqrt(x.length() * y.length());
      return Math.sqrt(squaredError) / (Math.sqrt(squaredSize) + floor);
    }
  }
}
