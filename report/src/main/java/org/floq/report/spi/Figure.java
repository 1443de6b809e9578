package org.floq.report.spi;

import org.floq.report.internal.plot.Drawing;

/**
 * A picture with its caption.
 *
 * @param name that of its file, without the ending
 * @param caption in {@link Markup}, as is the title
 */
record Figure(String name, String title, String caption, Drawing drawing) {
  /** The name of the figure that moves. */
  static final String ANIMATION = "orbit-animation";

  /** The size of a chart's data area, in pixels. */
  static final int WIDTH = 480;

  static final int HEIGHT = 320;

  String file() {
    return Report.FIGURES + "/" + name + ".svg";
  }

  String svg() {
    return drawing.svg(title);
  }
}
