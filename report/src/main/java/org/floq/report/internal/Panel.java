package org.floq.report.internal;

import static org.floq.report.internal.SvgCanvas.LARGE;
import static org.floq.report.internal.SvgCanvas.SMALL;

import java.awt.Color;
import java.util.List;
import org.floq.report.internal.AxisScale.Tick;
import org.jspecify.annotations.Nullable;

/** One pair of axes and what is drawn on them, all in positions along their {@link AxisScale}s. */
final class Panel {
  /** How far, in pixels, a simplified line may lie from the exact one. */
  private static final double TOLERANCE = 0.08;

  private static final LineStyle FRAME = LineStyle.solid(Palette.INK, 0.8);
  private static final double TICK = 4;
  private static final double BAR_GAP = 12;
  private static final double BAR_WIDTH = 11;
  private static final double LONGEST_BAR = 360;

  private final AxisScale xAxis;
  private final AxisScale yAxis;
  private final double width;
  private final double height;
  private final SvgCanvas curves = new SvgCanvas();
  private final SvgCanvas markers = new SvgCanvas();
  private boolean xLabels = true;
  private boolean yLabels = true;
  private String title = "";
  private @Nullable Panel bar;

  /** Axes around a data area of this size in pixels. */
  Panel(AxisScale xAxis, AxisScale yAxis, double width, double height) {
    this.xAxis = xAxis;
    this.yAxis = yAxis;
    this.width = width;
    this.height = height;
  }

  Panel titled(String text) {
    title = text;
    return this;
  }

  /** Hides the numbers and the label of the x axis, which the panel below shows. */
  void hideXLabels() {
    xLabels = false;
  }

  /** Hides the numbers and the label of the y axis, which the panel on the left shows. */
  void hideYLabels() {
    yLabels = false;
  }

  void line(Polyline curve, LineStyle lineStyle) {
    curves.stroke(pixels(List.of(curve)), lineStyle);
  }

  void horizontal(double position) {
    line(Polyline.segment(xAxis.low(), position, xAxis.high(), position), LineStyle.GUIDE);
  }

  void vertical(double position) {
    line(Polyline.segment(position, yAxis.low(), position, yAxis.high()), LineStyle.GUIDE);
  }

  void points(Polyline points, Marker marker) {
    for (int k = 0; k < points.size(); k++) {
      point(points.x()[k], points.y()[k], marker);
    }
  }

  void point(double x, double y, Marker marker) {
    if (Double.isFinite(x + y)) {
      markers.marker(across(x), down(y), marker);
    }
  }

  /** The distance in pixels between two positions. */
  double distance(double x, double y, double otherX, double otherY) {
    return Math.hypot(across(x) - across(otherX), down(y) - down(otherY));
  }

  /** Writes just above a position, or as near to that as the frame allows. */
  void label(double x, double y, String text) {
    double half = SMALL * StyledText.width(text) / 2 + 3;
    double middle = Math.max(half, Math.min(width - half, across(x)));
    markers.text(text, middle, down(y) > SMALL + 8 ? down(y) - 6 : down(y) + SMALL + 3, SMALL, 0);
  }

  /** Filled contours. Each band is painted over all that lie below it, which leaves no seams. */
  void fill(ContourGrid grid, ColourScale colours) {
    fillAbove(yAxis.low(), colours.colour(0));
    ContourGrid padded = grid.padded();
    for (int band = 1; band < colours.bands(); band++) {
      curves.fill(pixels(padded.contours(colours.level(band))), colours.colour(band));
    }
  }

  /** Covers {left, right, bottom, top}, and the curves there. */
  void rectangle(double[] box, Color colour) {
    markers.fill(
        List.of(Polyline.rectangle(across(box[0]), down(box[3]), across(box[1]), down(box[2]))),
        colour);
  }

  void contour(ContourGrid grid, double level, LineStyle lineStyle) {
    curves.stroke(pixels(grid.contours(level)), lineStyle);
  }

  /** Puts a colour bar on the right. */
  void colourBar(ColourScale colours) {
    double length = Math.min(height, LONGEST_BAR);
    bar = new Panel(AxisScale.between("", 0, 1), colours.scale(), BAR_WIDTH, length);
    for (int band = 0; band < colours.bands(); band++) {
      bar.fillAbove(colours.level(band), colours.colour(band));
    }
  }

  /** The room that the y axis needs beside the data area. */
  double left() {
    return yLabels ? widest(yTicks()) + (yAxis.title().isEmpty() ? 14 : 38) : 12;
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
    return height + (xLabels ? 46 : 4);
  }

  /** Draws with the data area's top left corner here. */
  void draw(SvgCanvas canvas, double x, double y) {
    drawData(canvas, x, y);
    drawXAxis(canvas, x, y + height);
    drawYAxis(canvas, x, y, -1);
    canvas.text(title, x + width / 2, y - 9, LARGE, 0);
    if (bar != null) {
      double top = y + (height - bar.height) / 2;
      bar.drawData(canvas, x + width + BAR_GAP, top);
      bar.drawYAxis(canvas, x + width + BAR_GAP + BAR_WIDTH, top, 1);
    }
  }

  private void drawData(SvgCanvas canvas, double x, double y) {
    canvas.within(x, y, width, height, curves, markers);
    canvas.stroke(List.of(Polyline.rectangle(x, y, x + width, y + height)), FRAME);
  }

  private void drawXAxis(SvgCanvas canvas, double left, double y) {
    for (Tick tick : xTicks()) {
      double x = left + across(tick.position());
      canvas.stroke(List.of(Polyline.segment(x, y, x, y + TICK)), FRAME);
      canvas.text(xLabels ? tick.text() : "", x, y + 18, SMALL, 0);
    }
    canvas.text(xLabels ? xAxis.title() : "", left + width / 2, y + 37, LARGE, 0);
  }

  /** The ticks and labels lie on the left if {@code side} is -1, and on the right if it is 1. */
  private void drawYAxis(SvgCanvas canvas, double x, double top, int side) {
    for (Tick tick : yTicks()) {
      double y = top + down(tick.position());
      double middle = x + side * (9 + SMALL * StyledText.width(tick.text()) / 2);
      canvas.stroke(List.of(Polyline.segment(x, y, x + side * TICK, y)), FRAME);
      canvas.text(yLabels ? tick.text() : "", middle, y + 4, SMALL, 0);
    }
    double baseline = x + side * (widest(yTicks()) + 25) + 4;
    canvas.text(yLabels ? yAxis.title() : "", baseline, top + height / 2, LARGE, -90);
  }

  /** As many ticks as leave room between their labels. */
  private List<Tick> xTicks() {
    for (double most = Math.max(2.5, width / 46); ; most /= 1.3) {
      List<Tick> ticks = xAxis.ticks(most);
      if (most <= 1 || (ticks.size() - 1) * (widest(ticks) + 14) <= width) {
        return ticks;
      }
    }
  }

  private List<Tick> yTicks() {
    return yAxis.ticks(Math.max(2.5, height / 36));
  }

  private static double widest(List<Tick> ticks) {
    return SMALL * ticks.stream().map(Tick::text).mapToDouble(StyledText::width).max().orElse(0);
  }

  private void fillAbove(double level, Color colour) {
    curves.fill(List.of(Polyline.rectangle(0, 0, width, down(level))), colour);
  }

  private List<Polyline> pixels(List<Polyline> lines) {
    return lines.stream()
        .map(line -> line.mapped(this::across, this::down).simplified(TOLERANCE))
        .toList();
  }

  private double across(double position) {
    return width * xAxis.fraction(position);
  }

  private double down(double position) {
    return height * (1 - yAxis.fraction(position));
  }
}
