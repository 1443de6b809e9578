package org.floq.report.internal.plot;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;

/**
 * A font whose metrics come from a table. Java's own fonts ask the operating system, and fail where
 * no font is installed. Text is only positioned here, and the SVG viewer renders it.
 */
final class TabulatedFont extends Font {
  static final String FAMILY =
      "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans Condensed', sans-serif";
  static final TabulatedFont SMALL = new TabulatedFont(12);
  static final TabulatedFont LARGE = new TabulatedFont(14);

  private static final long serialVersionUID = 1;
  private static final float ASCENT = 0.84f;
  private static final float DESCENT = 0.2f;

  private TabulatedFont(int size) {
    super(SANS_SERIF, PLAIN, size);
  }

  double width(String text) {
    return size * StyledText.width(text);
  }

  @Override
  public LineMetrics getLineMetrics(String text, FontRenderContext context) {
    return new TableLineMetrics(size);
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

  private static final class TableLineMetrics extends LineMetrics {
    private final float size;

    TableLineMetrics(float size) {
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
