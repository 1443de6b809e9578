package org.floq.report.internal;

import java.awt.Color;

/** How a line is drawn. */
record LineStyle(Color colour, double width, Dash dash) {
  /** A reference line, such as the limit of stability. */
  static final LineStyle GUIDE = new LineStyle(Palette.GREY, 0.8, Dash.SOLID);

  /** The pattern of a line. */
  enum Dash {
    SOLID,
    DASHED,
    DOTTED
  }

  static LineStyle solid(Color colour, double width) {
    return new LineStyle(colour, width, Dash.SOLID);
  }

  static LineStyle dashed(Color colour, double width) {
    return new LineStyle(colour, width, Dash.DASHED);
  }

  static LineStyle dotted(Color colour, double width) {
    return new LineStyle(colour, width, Dash.DOTTED);
  }
}
