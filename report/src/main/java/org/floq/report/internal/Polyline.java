package org.floq.report.internal;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Points joined in order. */
record Polyline(double[] x, double[] y) {
  /** How many pieces {@link #smooth} makes of each segment. */
  static final int PIECES = 8;

  /** The curve with one point for each item. */
  static <T> Polyline of(List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return new Polyline(
        items.stream().mapToDouble(x).toArray(), items.stream().mapToDouble(y).toArray());
  }

  static Polyline segment(double x0, double y0, double x1, double y1) {
    return new Polyline(new double[] {x0, x1}, new double[] {y0, y1});
  }

  static Polyline rectangle(double x0, double y0, double x1, double y1) {
    return new Polyline(new double[] {x0, x1, x1, x0, x0}, new double[] {y0, y0, y1, y1, y0});
  }

  Polyline mapped(DoubleUnaryOperator ofX, DoubleUnaryOperator ofY) {
    return new Polyline(Arrays.stream(x).map(ofX).toArray(), Arrays.stream(y).map(ofY).toArray());
  }

  int size() {
    return x.length;
  }

  /** The points from one index to another, both included. */
  Polyline part(int first, int last) {
    return new Polyline(
        Arrays.copyOfRange(x, first, last + 1), Arrays.copyOfRange(y, first, last + 1));
  }

  /**
   * A cubic through the points, parametrised by chord length as drawn. Each coordinate is monotone
   * between points, so the curve shows no fold or extreme that the points do not have.
   */
  Polyline smooth(AxisScale xAxis, AxisScale yAxis) {
    double[] steps = new double[size() - 1];
    Polyline drawn = mapped(xAxis::fraction, yAxis::fraction);
    Arrays.setAll(
        steps, k -> 1e-12 + Math.hypot(drawn.x[k + 1] - drawn.x[k], drawn.y[k + 1] - drawn.y[k]));
    return new Polyline(monotone(x, steps), monotone(y, steps));
  }

  /** The fewest points that stay within a distance of this curve, by Douglas and Peucker. */
  Polyline simplified(double tolerance) {
    if (size() < 3) {
      return this;
    }
    BitSet kept = new BitSet();
    kept.set(0);
    kept.set(size() - 1);
    for (int first = 0; first < size() - 1; ) {
      int last = kept.nextSetBit(first + 1);
      int worst = farthest(first, last, tolerance);
      if (worst < 0) {
        first = last;
      } else {
        kept.set(worst);
      }
    }
    return of(kept.stream().boxed().toList(), k -> x[k], k -> y[k]);
  }

  /** The point farthest from a chord, or -1 if all are within the tolerance. */
  private int farthest(int first, int last, double tolerance) {
    boolean closed = x[first] == x[last] && y[first] == y[last];
    int worst = -1;
    double largest = tolerance * tolerance;
    for (int k = first + 1; k < last; k++) {
      double distance =
          closed
              ? Point2D.distanceSq(x[first], y[first], x[k], y[k])
              : Line2D.ptSegDistSq(x[first], y[first], x[last], y[last], x[k], y[k]);
      if (Double.isNaN(distance)) {
        return k;
      }
      if (distance > largest) {
        largest = distance;
        worst = k;
      }
    }
    return worst;
  }

  private static double[] monotone(double[] values, double[] steps) {
    int n = steps.length;
    double[] fine = new double[n * PIECES + 1];
    fine[n * PIECES] = values[n];
    for (int k = 0; k < n; k++) {
      double rise = values[k + 1] - values[k];
      double leaving = slope(values, steps, k) * steps[k] - rise;
      double arriving = slope(values, steps, k + 1) * steps[k] - rise;
      for (int j = 0; j < PIECES; j++) {
        double t = (double) j / PIECES;
        fine[k * PIECES + j] =
            values[k] + t * rise + t * (1 - t) * ((1 - t) * leaving - t * arriving);
      }
    }
    return fine;
  }

  /** The slope of the parabola through a point and its neighbours, limited as Steffen (1990). */
  private static double slope(double[] values, double[] steps, int k) {
    int left = Math.max(0, k - 1);
    int right = Math.min(steps.length - 1, k);
    double before = (values[left + 1] - values[left]) / steps[left];
    double after = (values[right + 1] - values[right]) / steps[right];
    double parabola = (before * steps[right] + after * steps[left]) / (steps[left] + steps[right]);
    double limit = 2 * Math.min(Math.abs(before), Math.abs(after));
    return before * after > 0 ? Math.signum(after) * Math.min(limit, Math.abs(parabola)) : 0;
  }
}
