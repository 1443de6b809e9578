package org.floq.report.internal;

import java.awt.Color;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.floq.cavity.spi.Fields;

/** Pictures of fields on a flow's domain, in its own proportions. */
final class FieldPanels {
  /** A domain more slender than this is drawn wider than it is. */
  private static final double MOST_SLENDER = 10;

  private static final int BANDS = 20;
  private static final int STREAMLINES = 11;

  private final double[] x;
  private final double[] y;
  private final double aspect;

  private final List<double[]> blocks;

  /** Each block is {left, right, bottom, top}. */
  FieldPanels(Fields fields, List<double[]> blocks) {
    this.blocks = blocks;
    x = fields.x();
    y = fields.y();
    aspect =
        Math.max(
            1 / MOST_SLENDER,
            Math.min(MOST_SLENDER, (y[y.length - 1] - y[0]) / (x[x.length - 1] - x[0])));
  }

  /** Colours that run from the least value to the greatest. */
  static ColourScale spanning(Palette palette, DoubleStream values) {
    DoubleSummaryStatistics range = values.summaryStatistics();
    double span = range.getMax() - range.getMin();
    // A field that is constant to rounding, as in a fluid at rest, gets one colour.
    boolean flat = span <= 1e-10 * Math.max(1, Math.abs(range.getMax()));
    double low = flat ? range.getMin() - (palette == Palette.DIVERGING ? 0.5 : 0) : range.getMin();
    double high = flat ? low + 1 : range.getMax();
    return new ColourScale(AxisScale.between("", low, high), palette, flat ? BANDS + 1 : BANDS);
  }

  /**
   * Colours from −limit to limit, with white at 0. An odd number of bands keeps the noise around 0
   * within one of them.
   */
  static ColourScale centred(double limit) {
    double end = limit > 1e-100 ? limit : 1;
    return new ColourScale(AxisScale.between("", -end, end), Palette.DIVERGING, BANDS + 1);
  }

  /**
   * The absolute value that a field exceeds on 4% of the area. Vorticity is scaled by this, since
   * its maximum at the walls would hide the rest.
   */
  double saturationLevel(double[] values) {
    int n = 64;
    double[] sizes = new double[n * n];
    Arrays.setAll(
        sizes,
        k ->
            Math.abs(
                values[nearest(x, (k % n + 0.5) / n) + x.length * nearest(y, (k / n + 0.5) / n)]));
    Arrays.sort(sizes);
    return sizes[sizes.length * 24 / 25];
  }

  /** Filled contours, for a figure of this many panels. */
  Panel panel(String title, double[] values, ColourScale colours, int count) {
    double width = wide() ? 640 : Math.min(count > 2 ? 880.0 / count - 30 : 330, 520 / aspect);
    AxisScale xAxis = AxisScale.between(StyledText.symbol("x"), x[0], x[x.length - 1]);
    AxisScale yAxis = AxisScale.between(StyledText.symbol("y"), y[0], y[y.length - 1]);
    Panel panel = new Panel(xAxis, yAxis, width, width * aspect);
    panel.fill(new ContourGrid(x, y, values).refined(), colours);
    blocks.forEach(block -> panel.rectangle(block, Color.GRAY));
    return panel.titled(title);
  }

  /** Levels of the streamfunction: equal steps, and one within each weak counter-rotating eddy. */
  static double[] levels(double[] psi) {
    DoubleSummaryStatistics range = Arrays.stream(psi).summaryStatistics();
    double step = (range.getMax() - range.getMin()) / STREAMLINES;
    if (step < 1e-12) {
      return new double[0];
    }
    DoubleStream even =
        IntStream.rangeClosed(-STREAMLINES, STREAMLINES).mapToDouble(k -> (k + 0.5) * step);
    DoubleStream weak =
        DoubleStream.of(range.getMin(), range.getMax())
            .filter(end -> Math.abs(end) < step / 2 && Math.abs(end) > 1e-3 * step)
            .flatMap(end -> DoubleStream.of(0.1 * end, 0.6 * end));
    return DoubleStream.concat(even, weak)
        .filter(level -> level > range.getMin() && level < range.getMax())
        .toArray();
  }

  void streamlines(Panel panel, double[] psi, double[] levels, Color colour) {
    ContourGrid grid = new ContourGrid(x, y, psi).refined();
    for (double level : levels) {
      panel.contour(grid, level, LineStyle.solid(colour, 0.6));
    }
  }

  /** Puts the panels side by side, or one above the other if the domain is wide. */
  Drawing arrange(List<Panel> panels) {
    if (wide()) {
      panels.subList(0, panels.size() - 1).forEach(Panel::hideXLabels);
    } else {
      panels.subList(1, panels.size()).forEach(Panel::hideYLabels);
    }
    return Drawing.grid(panels, wide() ? 1 : panels.size(), new Legend());
  }

  boolean wide() {
    return aspect < 0.6;
  }

  private static int nearest(double[] line, double fraction) {
    int found = Arrays.binarySearch(line, line[0] + fraction * (line[line.length - 1] - line[0]));
    return Math.min(line.length - 2, Math.max(1, found >= 0 ? found : -found - 1));
  }
}
