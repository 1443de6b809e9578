package org.floq.report.internal.plot;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.annotations.XYShapeAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;
import org.jspecify.annotations.Nullable;

/** One pair of axes and what is drawn on them, all in positions along their {@link AxisScale}s. */
public final class Panel {
  /** How far, in pixels, a simplified line may lie from the exact one. */
  private static final double TOLERANCE = 0.08;

  private static final double BAR_GAP = 12;
  private static final double BAR_WIDTH = 11;
  private static final double LONGEST_BAR = 360;

  private final AxisScale xAxis;
  private final AxisScale yAxis;
  private final double width;
  private final double height;
  private final PanelAxis rangeAxis;
  private final PanelPlot chart;
  private String title = "";
  private @Nullable Panel bar;

  /** Axes around a data area of this size in pixels. */
  public Panel(AxisScale xAxis, AxisScale yAxis, double width, double height) {
    this(xAxis, yAxis, width, height, AxisLocation.BOTTOM_OR_LEFT);
  }

  private Panel(AxisScale xAxis, AxisScale yAxis, double width, double height, AxisLocation side) {
    this.xAxis = xAxis;
    this.yAxis = yAxis;
    this.width = width;
    this.height = height;
    rangeAxis = new PanelAxis(yAxis, height, true);
    chart = new PanelPlot(new PanelAxis(xAxis, width, false), rangeAxis, side);
  }

  public Panel titled(String text) {
    title = text;
    return this;
  }

  /** Hides the numbers and the label of the x axis, which the panel below shows. */
  public void hideXLabels() {
    chart.getDomainAxis().setTickLabelsVisible(false);
    chart.getDomainAxis().setLabel("");
  }

  /** Hides the numbers and the label of the y axis, which the panel on the left shows. */
  public void hideYLabels() {
    rangeAxis.setTickLabelsVisible(false);
    rangeAxis.setLabel("");
  }

  public void line(Polyline curve, LineStyle lineStyle) {
    if (curve.size() > 1) {
      chart.line(simplified(curve), lineStyle);
    }
  }

  public void horizontal(double position) {
    line(Polyline.segment(xAxis.low(), position, xAxis.high(), position), LineStyle.GUIDE);
  }

  public void vertical(double position) {
    line(Polyline.segment(position, yAxis.low(), position, yAxis.high()), LineStyle.GUIDE);
  }

  public void points(Polyline points, Marker marker) {
    if (points.size() > 0) {
      chart.points(points, marker);
    }
  }

  public void point(double x, double y, Marker marker) {
    points(new Polyline(new double[] {x}, new double[] {y}), marker);
  }

  /** Filled contours. Each band is painted over all that lie below it, which leaves no seams. */
  public void fill(ContourGrid grid, ColourScale colours) {
    fillAbove(yAxis.low(), colours.colour(0));
    ContourGrid padded = grid.padded();
    for (int band = 1; band < colours.bands(); band++) {
      Path2D region = path(padded.contours(colours.level(band)));
      chart.addAnnotation(new XYShapeAnnotation(region, null, null, colours.colour(band)));
    }
  }

  public void contour(ContourGrid grid, double level, LineStyle lineStyle) {
    Path2D lines = path(grid.contours(level));
    chart.addAnnotation(new XYShapeAnnotation(lines, lineStyle.stroke(), lineStyle.colour()));
  }

  /** Puts a colour bar on the right. */
  public void colourBar(ColourScale colours) {
    double length = Math.min(height, LONGEST_BAR);
    Panel key =
        new Panel(
            AxisScale.between("", 0, 1),
            colours.scale(),
            BAR_WIDTH,
            length,
            AxisLocation.TOP_OR_RIGHT);
    key.chart.getDomainAxis().setVisible(false);
    key.rangeAxis.setLabelAngle(Math.PI);
    for (int band = 0; band < colours.bands(); band++) {
      key.fillAbove(colours.level(band), colours.colour(band));
    }
    bar = key;
  }

  double left() {
    return rangeAxis.isTickLabelsVisible() ? rangeAxis.labelWidth() : 12;
  }

  /** The distance from the left of the data area to the right edge of the whole panel. */
  double right() {
    return width + (bar == null ? 18 : BAR_GAP + BAR_WIDTH + bar.left() + 6);
  }

  double top() {
    return title.isEmpty() ? 10 : 28;
  }

  /** The distance from the top of the data area to the bottom edge of the whole panel. */
  double bottom() {
    return height + (chart.getDomainAxis().isTickLabelsVisible() ? 46 : 4);
  }

  /** Draws with the data area's top left corner here. */
  void draw(SvgCanvas canvas, double x, double y) {
    chart.drawInto(canvas, new Rectangle2D.Double(x, y, width, height));
    if (!title.isEmpty()) {
      canvas.setFont(TabulatedFont.LARGE);
      canvas.setPaint(Palette.INK);
      TextUtils.drawAlignedString(
          title, canvas, (float) (x + width / 2), (float) y - 9, TextAnchor.BASELINE_CENTER);
    }
    if (bar != null) {
      bar.draw(canvas, x + width + BAR_GAP, y + (height - bar.height) / 2);
    }
  }

  private void fillAbove(double level, Color colour) {
    Shape box =
        new Rectangle2D.Double(
            xAxis.low(), level, xAxis.high() - xAxis.low(), yAxis.high() - level);
    chart.addAnnotation(new XYShapeAnnotation(box, null, null, colour));
  }

  private Path2D path(List<Polyline> curves) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (Polyline whole : curves) {
      Polyline curve = simplified(whole);
      path.moveTo(curve.x()[0], curve.y()[0]);
      for (int k = 1; k < curve.size(); k++) {
        path.lineTo(curve.x()[k], curve.y()[k]);
      }
    }
    return path;
  }

  private Polyline simplified(Polyline curve) {
    return curve.simplified(
        TOLERANCE * (xAxis.high() - xAxis.low()) / width,
        TOLERANCE * (yAxis.high() - yAxis.low()) / height);
  }
}
