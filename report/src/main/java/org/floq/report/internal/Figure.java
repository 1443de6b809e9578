package org.floq.report.internal;

/**
 * A picture with its caption.
 *
 * @param name the name of its file, without {@code .svg}
 * @param caption styled text, like the title
 */
public record Figure(String name, String title, String caption, Drawing drawing) {
  /** The subfolder of a run that holds the figures. */
  public static final String FOLDER = "figures";

  /** The name of the animated figure. */
  public static final String ANIMATION = "orbit-animation";

  /** The size of a chart's data area, in pixels. */
  public static final int WIDTH = 480;

  public static final int HEIGHT = 320;

  public String file() {
    return FOLDER + "/" + name + ".svg";
  }

  public String svg() {
    return drawing.svg(title);
  }
}
