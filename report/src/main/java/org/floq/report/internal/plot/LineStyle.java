package org.floq.report.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;

/** How a line is drawn. */
public record LineStyle(Color colour, double width, Dash dash) {
  /** A reference line, such as the limit of stability. */
  public static final LineStyle GUIDE = new LineStyle(Palette.GREY, 0.8, Dash.SOLID);

  /** The pattern of a line. */
  public enum Dash {
    SOLID,
    DASHED,
    DOTTED
  }

  public static LineStyle solid(Color colour, double width) {
    return new LineStyle(colour, width, Dash.SOLID);
  }

  public static LineStyle dashed(Color colour, double width) {
    return new LineStyle(colour, width, Dash.DASHED);
  }

  public static LineStyle dotted(Color colour, double width) {
    return new LineStyle(colour, width, Dash.DOTTED);
  }

  BasicStroke stroke() {
    float w = (float) width;
    float[] pattern =
        dash == Dash.DASHED ? new float[] {2 + 2 * w, 1 + 1.5f * w} : new float[] {w, 1.5f * w};
    return new BasicStroke(
        w, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dash == Dash.SOLID ? null : pattern, 0);
  }
}
