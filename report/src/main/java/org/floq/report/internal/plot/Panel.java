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

/** One pair of axes and what is drawn on them, all in positions along their {@link Scale}s. */
public final class Panel {
  /** How far, in pixels, a line may stray to save points. */
  private static final double TOLERANCE = 0.08;

  private static final double BAR_GAP = 12;
  private static final double BAR_WIDTH = 11;
  private static final double LONGEST_BAR = 360;

  private final Scale across;
  private final Scale up;
  private final double width;
  private final double height;
  private final ScaleAxis vertical;
  private final Chart chart;
  private String title = "";
  private @Nullable Panel bar;

  /** Axes around a data area of this size in pixels. */
  public Panel(Scale across, Scale up, double width, double height) {
    this(across, up, width, height, AxisLocation.BOTTOM_OR_LEFT);
  }

  private Panel(Scale across, Scale up, double width, double height, AxisLocation side) {
    this.across = across;
    this.up = up;
    this.width = width;
    this.height = height;
    vertical = new ScaleAxis(up, height, true);
    chart = new Chart(new ScaleAxis(across, width, false), vertical, side);
  }

  public Panel titled(String text) {
    title = text;
    return this;
  }

  /** Leaves the numbers and the label of the horizontal axis to the panel below. */
  public void shareAcross() {
    chart.getDomainAxis().setTickLabelsVisible(false);
    chart.getDomainAxis().setLabel("");
  }

  /** Leaves those of the vertical axis to the panel on the left. */
  public void shareUp() {
    vertical.setTickLabelsVisible(false);
    vertical.setLabel("");
  }

  public void line(Curve curve, Pen pen) {
    if (curve.size() > 1) {
      chart.line(thinned(curve), pen);
    }
  }

  public void horizontal(double position) {
    line(
        new Curve(new double[] {across.low(), across.high()}, new double[] {position, position}),
        Pen.GUIDE);
  }

  public void vertical(double position) {
    line(
        new Curve(new double[] {position, position}, new double[] {up.low(), up.high()}),
        Pen.GUIDE);
  }

  public void points(Curve points, Marker marker) {
    if (points.size() > 0) {
      chart.points(points, marker);
    }
  }

  public void point(double x, double y, Marker marker) {
    points(new Curve(new double[] {x}, new double[] {y}), marker);
  }

  /** Filled contours. Each band is painted over all that lie below it, which leaves no seams. */
  public void fill(Relief relief, Shading shading) {
    fillAbove(up.low(), shading.colour(0));
    Relief rimmed = relief.rimmed();
    for (int band = 1; band < shading.bands(); band++) {
      Path2D region = path(rimmed.contours(shading.level(band)));
      chart.addAnnotation(new XYShapeAnnotation(region, null, null, shading.colour(band)));
    }
  }

  public void contour(Relief relief, double level, Pen pen) {
    Path2D lines = path(relief.contours(level));
    chart.addAnnotation(new XYShapeAnnotation(lines, pen.stroke(), pen.colour()));
  }

  /** Puts a colour bar on the right. */
  public void colourBar(Shading shading) {
    double length = Math.min(height, LONGEST_BAR);
    Panel key =
        new Panel(
            Scale.between("", 0, 1), shading.scale(), BAR_WIDTH, length, AxisLocation.TOP_OR_RIGHT);
    key.chart.getDomainAxis().setVisible(false);
    key.vertical.setLabelAngle(Math.PI);
    for (int band = 0; band < shading.bands(); band++) {
      key.fillAbove(shading.level(band), shading.colour(band));
    }
    bar = key;
  }

  double left() {
    return vertical.isTickLabelsVisible() ? vertical.breadth() : 12;
  }

  /** From the left of the data area to the right of all. */
  double right() {
    return width + (bar == null ? 18 : BAR_GAP + BAR_WIDTH + bar.left() + 6);
  }

  double top() {
    return title.isEmpty() ? 10 : 28;
  }

  /** From the top of the data area to the bottom of all. */
  double bottom() {
    return height + (chart.getDomainAxis().isTickLabelsVisible() ? 46 : 4);
  }

  /** Draws with the data area's top left corner here. */
  void draw(SvgCanvas canvas, double x, double y) {
    chart.drawInto(canvas, new Rectangle2D.Double(x, y, width, height));
    if (!title.isEmpty()) {
      canvas.setFont(Typeface.LARGE);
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
            across.low(), level, across.high() - across.low(), up.high() - level);
    chart.addAnnotation(new XYShapeAnnotation(box, null, null, colour));
  }

  private Path2D path(List<Curve> curves) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (Curve whole : curves) {
      Curve curve = thinned(whole);
      path.moveTo(curve.x()[0], curve.y()[0]);
      for (int k = 1; k < curve.size(); k++) {
        path.lineTo(curve.x()[k], curve.y()[k]);
      }
    }
    return path;
  }

  private Curve thinned(Curve curve) {
    return curve.thinned(
        TOLERANCE * (across.high() - across.low()) / width,
        TOLERANCE * (up.high() - up.low()) / height);
  }
}
