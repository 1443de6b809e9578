package org.floq.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.floq.runs.spi.store.PointSummary;

/** Chooses the points to draw, so that a figure's size does not grow with the run. */
final class Subsampling {
  private Subsampling() {}

  /** At most this many points, at about equal distances in a parameter and the amplitude. */
  static List<PointSummary> byArcLength(List<PointSummary> points, String parameter, int most) {
    double[] along = new double[points.size()];
    double[] x = normalised(points.stream().mapToDouble(point -> point.parameter(parameter)));
    double[] y =
        normalised(points.stream().mapToDouble(p -> p.measures().getOrDefault("amplitude", 0.0)));
    List<PointSummary> chosen = new ArrayList<>(points.subList(0, 1));
    for (int k = 1; k < along.length; k++) {
      along[k] = along[k - 1] + Math.hypot(x[k] - x[k - 1], y[k] - y[k - 1]);
    }
    double[] fractions = normalised(Arrays.stream(along));
    for (int k = 1; k < along.length; k++) {
      if ((int) (fractions[k] * (most - 1)) > (int) (fractions[k - 1] * (most - 1))) {
        chosen.add(points.get(k));
      }
    }
    return chosen;
  }

  /** Maps the range of the values to [0, 1]. */
  private static double[] normalised(DoubleStream stream) {
    double[] values = stream.toArray();
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double span = range.getMax() - range.getMin();
    return Arrays.stream(values).map(v -> span > 0 ? (v - range.getMin()) / span : 0).toArray();
  }

  /** At most this many items at equal steps, the first and the last among them. */
  static <T> List<T> evenly(List<T> items, int most) {
    return items.size() <= most
        ? items
        : IntStream.range(0, most)
            .mapToObj(k -> items.get((int) ((long) k * (items.size() - 1) / (most - 1))))
            .toList();
  }
}
