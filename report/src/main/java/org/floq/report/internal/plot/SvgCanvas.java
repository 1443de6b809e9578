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

/** Writes shapes and text, in plain colours, as SVG elements. */
final class SvgCanvas extends AbstractGraphics2D {
  static {
    // Else JFreeChart traces a turned label with the machine's fonts.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  private final StringBuilder out;

  SvgCanvas(StringBuilder out) {
    super(false);
    this.out = out;
    gc = new GraphicContext();
    setFont(Typeface.SMALL);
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
    Typeface font = (Typeface) getFont();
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
    out.append(Markup.svg(text, font.getSize())).append("</text>\n");
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    return ((Typeface) font).metrics();
  }

  private void path(Shape shape) {
    out.append(" d=\"");
    double[] at = new double[6];
    double[] pen = new double[2];
    for (PathIterator path = shape.getPathIterator(getTransform()); !path.isDone(); path.next()) {
      int kind = path.currentSegment(at);
      int count = kind == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, kind);
      out.append("Mlqcz".charAt(kind));
      // Steps are shorter to write than places. Both ends are rounded first, so errors do not add
      // up.
      for (int k = 0; k < count; k++) {
        double place = Math.rint(100 * at[k]) / 100;
        at[k] = kind == PathIterator.SEG_MOVETO ? place : place - pen[k % 2];
        pen[k % 2] = k >= count - 2 ? place : pen[k % 2];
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

  /** The first few values, to a hundredth. */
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

  /** Hints are for rasters. */
  @Override
  public void setRenderingHint(RenderingHints.Key key, @Nullable Object value) {}

  @Override
  public void dispose() {}

  @Override
  public Graphics create() {
    throw unused();
  }

  @Override
  public GraphicsConfiguration getDeviceConfiguration() {
    throw unused();
  }

  @Override
  public void drawString(AttributedCharacterIterator text, float x, float y) {
    throw unused();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
    throw unused();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, int w, int h, ImageObserver observer) {
    throw unused();
  }

  @Override
  public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
    throw unused();
  }

  @Override
  public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
    throw unused();
  }

  @Override
  public void copyArea(int x, int y, int width, int height, int dx, int dy) {
    throw unused();
  }

  @Override
  public void setXORMode(Color colour) {
    throw unused();
  }

  private static UnsupportedOperationException unused() {
    return new UnsupportedOperationException("Figures hold only shapes and text");
  }
}
