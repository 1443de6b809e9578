package org.floq.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.floq.core.spi.model.CoefficientDecay;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;

/** How fast an orbit's coefficients in time fall, which tells how well it is resolved. */
final class DecayFigure {
  private static final int MOST_HARMONICS = 64;

  /** Coefficients that are zero by symmetry are drawn at this fraction of the largest. */
  private static final double FLOOR = 1e-17;

  private DecayFigure() {}

  static Figure of(ReportSubject subject, Point point) {
    Solution orbit = point.solution();
    TimeLayout layout = orbit.layout();
    List<double[]> rows = coefficients(orbit);
    double largest = rows.stream().flatMapToDouble(Arrays::stream).max().orElse(1);
    double[] worst = new double[rows.get(0).length];
    double[] median = new double[worst.length];
    for (int k = 0; k < worst.length; k++) {
      int order = k;
      double[] sizes =
          rows.stream()
              .mapToDouble(row -> Math.log10(Math.max(FLOOR, row[order] / largest)))
              .sorted()
              .toArray();
      worst[k] = sizes[sizes.length - 1];
      median[k] = sizes[sizes.length / 2];
    }
    double[] orders = IntStream.range(0, worst.length).asDoubleStream().toArray();
    boolean pieces = rows.size() > 1;
    String label = layout.family() == SchemeFamily.CHEBYSHEV ? "Chebyshev degree" : "harmonic";
    AxisScale xAxis = AxisScale.around(label, AxisScale.Spacing.COUNT, Arrays.stream(orders));
    DoubleStream decades = DoubleStream.concat(DoubleStream.of(0, -1), Arrays.stream(median));
    AxisScale yAxis = AxisScale.logarithmic("relative size", decades);
    Panel panel = new Panel(xAxis, yAxis, Figure.WIDTH, pieces ? 190 : Figure.HEIGHT);
    Legend legend = new Legend();
    List<Panel> panels = new ArrayList<>(List.of(panel));
    Marker dot = Marker.dot(3, Palette.line(0));
    panel.points(new Polyline(orders, worst), dot);
    if (pieces) {
      legend.add("largest of the intervals", dot);
      Marker diamond = Marker.of(Marker.Form.DIAMOND, 3, Palette.line(1));
      panel.points(new Polyline(orders, median), legend.add("median", diamond));
      panels.add(meshPanel(layout.mesh()));
    }
    String series = layout.family() == SchemeFamily.FD ? ", whose Fourier series is shown" : "";
    String error = NumberText.of(point.truncation(), 2);
    String caption =
        "The orbit%s has %s%s. Its estimated relative error in time is %s."
            .formatted(subject.place(point), CaptionText.of(layout), series, error);
    return new Figure(
        "decay", "Decay of the time coefficients", caption, Drawing.grid(panels, 1, legend));
  }

  /** The sizes of the coefficients on each interval; for finite differences, of the harmonics. */
  static List<double[]> coefficients(Solution orbit) {
    TimeLayout layout = orbit.layout();
    int n = layout.resolution();
    if (layout.family() == SchemeFamily.FD) {
      double[] sizes = new double[Math.min(MOST_HARMONICS, (n - 1) / 2) + 1];
      for (int k = 0; k < sizes.length; k++) {
        double rate = 2 * Math.PI * k / n;
        double cosine = normOfSum(orbit, 0, n, j -> Math.cos(rate * j) / n);
        double sine = normOfSum(orbit, 0, n, j -> Math.sin(rate * j) / n);
        sizes[k] = Math.hypot(cosine, sine) * (k == 0 ? 1 : Math.sqrt(2));
      }
      return List.of(sizes);
    }
    if (layout.intervals() == 1) {
      return List.of(CoefficientDecay.coefficients(orbit));
    }
    List<double[]> rows = new ArrayList<>();
    for (int interval = 0; interval < layout.intervals(); interval++) {
      double[] sizes = new double[n + 1];
      for (int k = 0; k <= n; k++) {
        double rate = Math.PI * k / n;
        IntToDoubleFunction weight = j -> Math.cos(rate * j) * (j % n == 0 ? 1 : 2) / n;
        double sum = normOfSum(orbit, interval * n - 1, n + 1, weight);
        sizes[k] = k % n == 0 ? sum / 2 : sum;
      }
      rows.add(sizes);
    }
    return rows;
  }

  /** The norm of a weighted sum of consecutive slices. */
  private static double normOfSum(
      Solution orbit, int first, int count, IntToDoubleFunction weight) {
    double[] metric = orbit.equations().stateSector().weights();
    double[] sum = new double[metric.length];
    for (int j = 0; j < count; j++) {
      double factor = weight.applyAsDouble(j);
      int offset = Math.floorMod(first + j, orbit.layout().slices()) * sum.length;
      for (int i = 0; i < sum.length; i++) {
        sum[i] += factor * orbit.slices()[offset + i];
      }
    }
    return Math.sqrt(new TimeAverage(TimeLayout.STEADY, metric).dot(sum, sum));
  }

  private static Panel meshPanel(double[] mesh) {
    double[] x = new double[2 * (mesh.length - 1)];
    double[] y = new double[x.length];
    Arrays.setAll(x, k -> mesh[(k + 1) / 2]);
    Arrays.setAll(y, k -> Math.log10(mesh[k / 2 + 1] - mesh[k / 2]));
    DoubleStream span =
        Arrays.stream(y).flatMap(length -> DoubleStream.of(length - 0.3, length + 0.3));
    AxisScale lengths = AxisScale.logarithmic("interval / " + StyledText.symbol("T"), span);
    Panel panel = new Panel(AxisScale.between(CaptionText.PHASE, 0, 1), lengths, Figure.WIDTH, 90);
    panel.line(new Polyline(x, y), LineStyle.solid(Palette.INK, 1.2));
    return panel;
  }
}
