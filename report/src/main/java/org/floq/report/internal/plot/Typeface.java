package org.floq.report.internal.plot;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;

/**
 * A font that knows its own measures. Java's fonts ask the machine, and fail where it has none;
 * here the text is only placed, and the viewer of the SVG sets it.
 */
final class Typeface extends Font {
  static final String FAMILY =
      "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans Condensed', sans-serif";
  static final Typeface SMALL = new Typeface(12);
  static final Typeface LARGE = new Typeface(14);

  private static final long serialVersionUID = 1;
  private static final float ASCENT = 0.84f;
  private static final float DESCENT = 0.2f;

  private Typeface(int size) {
    super(SANS_SERIF, PLAIN, size);
  }

  double width(String text) {
    return size * Markup.width(text);
  }

  @Override
  public LineMetrics getLineMetrics(String text, FontRenderContext context) {
    return new Line(size);
  }

  FontMetrics metrics() {
    return new FontMetrics(this) {
      @Override
      public int stringWidth(String text) {
        return (int) Math.round(width(text));
      }

      @Override
      public int getAscent() {
        return Math.round(ASCENT * size);
      }

      @Override
      public int getDescent() {
        return Math.round(DESCENT * size);
      }
    };
  }

  private static final class Line extends LineMetrics {
    private final float size;

    Line(float size) {
      this.size = size;
    }

    @Override
    public float getAscent() {
      return ASCENT * size;
    }

    @Override
    public float getDescent() {
      return DESCENT * size;
    }

    @Override
    public float getHeight() {
      return (ASCENT + DESCENT) * size;
    }

    @Override
    public float getLeading() {
      return 0;
    }

    @Override
    public int getNumChars() {
      return 0;
    }

    @Override
    public int getBaselineIndex() {
      return ROMAN_BASELINE;
    }

    @Override
    public float[] getBaselineOffsets() {
      return new float[3];
    }

    @Override
    public float getStrikethroughOffset() {
      return -ASCENT * size / 2;
    }

    @Override
    public float getStrikethroughThickness() {
      return 1;
    }

    @Override
    public float getUnderlineOffset() {
      return DESCENT * size / 2;
    }

    @Override
    public float getUnderlineThickness() {
      return 1;
    }
  }
}
