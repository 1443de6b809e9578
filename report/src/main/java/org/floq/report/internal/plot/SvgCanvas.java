package org.floq.report.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.text.AttributedCharacterIterator;
import org.apache.xmlgraphics.java2d.AbstractGraphics2D;
import org.apache.xmlgraphics.java2d.GraphicContext;
import org.jfree.chart.text.TextUtils;
import org.jspecify.annotations.Nullable;

/**
 * A Graphics2D that writes shapes and text, in plain colours, as SVG elements.
 *
 * <p>The two libraries that do this cannot be used. JFreeSVG is under the GPL, and floq is under
 * the Apache licence. Batik's SVGGraphics2D fails in its constructor where no font is installed, as
 * on many cluster nodes, and takes 0.2 s to draw its first line, which is as long as a whole
 * report. JFreeChart needs no font on this canvas, and draws the axes, series and legends.
 */
final class SvgCanvas extends AbstractGraphics2D {
  static {
    // Otherwise JFreeChart draws a rotated label as outlines, for which it needs installed fonts.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  private final StringBuilder out;

  SvgCanvas(StringBuilder out) {
    super(false);
    this.out = out;
    gc = new GraphicContext();
    setFont(TabulatedFont.SMALL);
  }

  /** Draws within a rectangle. A nested viewport clips without needing an identifier. */
  void within(Rectangle2D area, Runnable drawing) {
    out.append("<svg");
    attribute("x", area.getX());
    attribute("y", area.getY());
    attribute("width", area.getWidth());
    attribute("height", area.getHeight());
    out.append(" viewBox=\"");
    numbers(4, area.getX(), area.getY(), area.getWidth(), area.getHeight());
    out.append("\">\n");
    drawing.run();
    out.append("</svg>\n");
  }

  @Override
  public void draw(Shape shape) {
    BasicStroke stroke = (BasicStroke) getStroke();
    out.append("<path fill=\"none\" stroke=\"").append(colour()).append('"');
    attribute("stroke-width", stroke.getLineWidth());
    float[] dashes = stroke.getDashArray();
    if (dashes != null) {
      out.append(" stroke-dasharray=\"");
      numbers(2, dashes[0], dashes[1]);
      out.append('"');
    }
    path(shape);
  }

  @Override
  public void fill(Shape shape) {
    out.append("<path fill=\"").append(colour()).append('"');
    path(shape);
  }

  /** Anchors the text at its middle, so that a viewer with a wider font spreads it evenly. */
  @Override
  public void drawString(String text, float x, float y) {
    TabulatedFont font = (TabulatedFont) getFont();
    double[] middle = {x + font.width(text) / 2, y};
    AffineTransform transform = getTransform();
    transform.transform(middle, 0, middle, 0, 1);
    double angle = Math.toDegrees(Math.atan2(transform.getShearY(), transform.getScaleX()));
    out.append("<text");
    attribute("x", middle[0]);
    attribute("y", middle[1]);
    attribute("font-size", font.getSize());
    if (angle != 0) {
      out.append(" transform=\"rotate(");
      numbers(3, angle, middle[0], middle[1]);
      out.append(")\"");
    }
    out.append(" fill=\"").append(colour()).append("\">");
    out.append(StyledText.svg(text, font.getSize())).append("</text>\n");
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    return ((TabulatedFont) font).metrics();
  }

  private void path(Shape shape) {
    out.append(" d=\"");
    double[] at = new double[6];
    double[] current = new double[2];
    for (PathIterator path = shape.getPathIterator(getTransform()); !path.isDone(); path.next()) {
      int kind = path.currentSegment(at);
      int count = kind == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, kind);
      out.append("Mlqcz".charAt(kind));
      // Relative coordinates are shorter to write. They are differences of rounded positions, so
      // rounding errors do not add up.
      for (int k = 0; k < count; k++) {
        double place = Math.rint(100 * at[k]) / 100;
        at[k] = kind == PathIterator.SEG_MOVETO ? place : place - current[k % 2];
        current[k % 2] = k >= count - 2 ? place : current[k % 2];
      }
      numbers(count, at);
    }
    out.append("\"/>\n");
  }

  private String colour() {
    return "#" + Integer.toHexString(((Color) getPaint()).getRGB() | 0xff000000).substring(2);
  }

  private void attribute(String name, double value) {
    out.append(' ').append(name).append("=\"");
    numbers(1, value);
    out.append('"');
  }

  /** Writes the first {@code count} values, rounded to two decimals. */
  private void numbers(int count, double... values) {
    for (int k = 0; k < count; k++) {
      long hundredths = Math.round(100 * values[k]);
      out.append(k > 0 ? " " : "").append(hundredths < 0 ? "-" : "");
      long size = Math.abs(hundredths);
      out.append(size / 100);
      if (size % 100 != 0) {
        out.append('.').append(size / 10 % 10).append(size % 10);
      }
    }
  }

  /** Rendering hints apply only to raster images. */
  @Override
  public void setRenderingHint(RenderingHints.Key key, @Nullable Object value) {}

  @Override
  public void dispose() {}

  @Override
  public Graphics create() {
    throw unsupported();
  }

  @Override
  public GraphicsConfiguration getDeviceConfiguration() {
    throw unsupported();
  }

  @Override
  public void drawString(AttributedCharacterIterator text, float x, float y) {
    throw unsupported();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
    throw unsupported();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, int w, int h, ImageObserver observer) {
    throw unsupported();
  }

  @Override
  public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
    throw unsupported();
  }

  @Override
  public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
    throw unsupported();
  }

  @Override
  public void copyArea(int x, int y, int width, int height, int dx, int dy) {
    throw unsupported();
  }

  @Override
  public void setXORMode(Color colour) {
    throw unsupported();
  }

  private static UnsupportedOperationException unsupported() {
    return new UnsupportedOperationException("Figures hold only shapes and text");
  }
}
