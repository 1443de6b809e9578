package org.floq.report.internal.plot;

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
}
