package org.floq.report.internal;

import java.awt.Color;
import java.math.BigDecimal;
import java.util.List;
import java.util.StringJoiner;

/**
 * SVG elements for lines, areas, markers and text, at positions in pixels.
 *
 * <p>JFreeSVG is under the GPL, and floq is under the Apache licence. Batik fails where no font is
 * installed, as on many cluster nodes, and takes as long to start as a whole report takes to draw.
 * Here text is only positioned, by {@link StyledText#width}, and the viewer renders it.
 */
final class SvgCanvas {
  /** The font size of tick labels and legends. */
  static final int SMALL = 12;

  /** The font size of titles and axis labels. */
  static final int LARGE = 14;

  private final StringBuilder out = new StringBuilder();

  /** Draws layers within a rectangle, from its corner. A nested viewport clips without an id. */
  void within(double x, double y, double width, double height, SvgCanvas... layers) {
    out.append("<svg").append(attribute("x", x)).append(attribute("y", y));
    out.append(attribute("width", width)).append(attribute("height", height)).append(">\n");
    for (SvgCanvas layer : layers) {
      out.append(layer.out);
    }
    out.append("</svg>\n");
  }

  void stroke(List<Polyline> curves, LineStyle style) {
    double w = style.width();
    String dashes =
        switch (style.dash()) {
          case SOLID -> "";
          case DASHED -> attribute("stroke-dasharray", 2 + 2 * w, 1 + 1.5 * w);
          case DOTTED -> attribute("stroke-dasharray", w, 1.5 * w);
        };
    path(" fill=\"none\"" + pen(style.colour(), w) + dashes, curves, "");
  }

  /** Fills what the outlines enclose, by the even-odd rule. */
  void fill(List<Polyline> outlines, Color colour) {
    path(paint("fill", colour), outlines, "");
  }

  void marker(double x, double y, Marker marker) {
    String style = paint("fill", marker.fill()) + pen(marker.edge(), 0.8);
    if (marker.form() == Marker.Form.CIRCLE) {
      out.append("<circle").append(attribute("cx", x)).append(attribute("cy", y));
      out.append(attribute("r", marker.radius())).append(style).append("/>\n");
    } else {
      path(style, List.of(marker.outline(x, y)), "z");
    }
  }

  /** Places the middle of the baseline, so that a viewer with a wider font spreads text evenly. */
  void text(String text, double x, double y, int size, double degrees) {
    if (text.isEmpty()) {
      return;
    }
    out.append("<text").append(attribute("x", x)).append(attribute("y", y));
    if (degrees != 0) {
      out.append(" transform=\"rotate(").append(numbers(degrees, x, y)).append(")\"");
    }
    out.append(attribute("font-size", size)).append(paint("fill", Palette.INK)).append('>');
    out.append(StyledText.svg(text, size)).append("</text>\n");
  }

  String elements() {
    return out.toString();
  }

  /**
   * A curve has a gap wherever it is not finite. Relative coordinates are shorter to write; they
   * are differences of rounded positions, so rounding errors do not add up.
   */
  private void path(String style, List<Polyline> curves, String ending) {
    out.append("<path").append(style).append(" d=\"");
    for (Polyline curve : curves) {
      double lastX = Double.NaN;
      double lastY = Double.NaN;
      for (int k = 0; k < curve.size(); k++) {
        double x = Math.rint(100 * curve.x()[k]) / 100;
        double y = Math.rint(100 * curve.y()[k]) / 100;
        if (Double.isFinite(x + y)) {
          boolean joined = Double.isFinite(lastX + lastY);
          out.append(joined ? "l" + numbers(x - lastX, y - lastY) : "M" + numbers(x, y));
        }
        lastX = x;
        lastY = y;
      }
    }
    out.append(ending).append("\"/>\n");
  }

  private static String pen(Color colour, double width) {
    return paint("stroke", colour) + attribute("stroke-width", width);
  }

  private static String paint(String name, Color colour) {
    return " " + name + "=\"#" + Integer.toHexString(colour.getRGB()).substring(2) + '"';
  }

  private static String attribute(String name, double... values) {
    return " " + name + "=\"" + numbers(values) + '"';
  }

  /** The values, rounded to two decimals. */
  private static String numbers(double... values) {
    StringJoiner text = new StringJoiner(" ");
    for (double value : values) {
      long n = Math.round(100 * value);
      text.add(n % 100 == 0 ? Long.toString(n / 100) : BigDecimal.valueOf(n, 2).toString());
    }
    return text.toString();
  }
}
