package org.floq.report.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * Text with italics and superscripts, for SVG and HTML alike. The marks are control characters,
 * which {@link #plain} takes out of users' text; no other character has a meaning.
 */
final class StyledText {
  private static final char ITALIC = 1;
  private static final char RAISED = 2;
  private static final char UPRIGHT = 3;
  private static final int LONGEST_NAME = 32;
  private static final int REPLACEMENT = 0xfffd;
  private static final double RAISED_SIZE = 0.72;

  /** Helvetica's advances in hundredths of an em, from the space to the tilde. */
  private static final int[] ADVANCES = {
    28, 28, 36, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
    56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78,
    67, 78, 72, 67, 61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28, 56,
    56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58
  };

  private StyledText() {}

  /** A user's text, without the characters that are marks here or are forbidden in XML. */
  static String plain(String text) {
    StringBuilder safe = new StringBuilder();
    for (int c : text.replace("\r", "").codePoints().toArray()) {
      boolean control = Character.isISOControl(c) && c != '\n' && c != '\t';
      boolean illegal = Character.getType(c) == Character.SURROGATE || c == 0xfffe || c == 0xffff;
      safe.appendCodePoint(control || illegal ? REPLACEMENT : c);
    }
    return safe.toString();
  }

  /** A user's name for a quantity, in italics, on one line and short enough for an axis. */
  static String symbol(String name) {
    String line = plain(name).replace('\n', ' ');
    boolean fits = line.codePointCount(0, line.length()) <= LONGEST_NAME;
    return ITALIC
        + (fits ? line : line.substring(0, line.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…")
        + UPRIGHT;
  }

  static String raised(String text) {
    return RAISED + text + UPRIGHT;
  }

  static String html(String text) {
    StringBuilder html = new StringBuilder();
    for (Run run : runs(text)) {
      String tag = run.style == ITALIC ? "i" : "sup";
      String body = escape(run.text);
      html.append(run.style == UPRIGHT ? body : "<" + tag + ">" + body + "</" + tag + ">");
    }
    return html.toString();
  }

  /** The content of an SVG text element. Not every viewer knows baseline-shift, so dy raises. */
  static String svg(String text, double size) {
    StringBuilder svg = new StringBuilder();
    double height = 0;
    for (Run run : runs(text)) {
      double wanted = run.style == RAISED ? Math.rint(0.38 * size) : 0;
      String style =
          (run.style == ITALIC ? " font-style=\"italic\"" : "")
              + (run.style == RAISED ? " font-size=\"" + Math.round(RAISED_SIZE * size) + '"' : "")
              + (wanted == height ? "" : " dy=\"" + (height - wanted) + '"');
      String body = escape(run.text);
      svg.append(style.isEmpty() ? body : "<tspan" + style + ">" + body + "</tspan>");
      height = wanted;
    }
    return svg.toString();
  }

  /** The text without its styles, escaped for an element or a quoted attribute. */
  static String attribute(String text) {
    StringBuilder flat = new StringBuilder();
    runs(text).forEach(run -> flat.append(run.style == RAISED ? "^" : "").append(run.text));
    return escape(flat.toString());
  }

  /** The width in ems, when set in Helvetica or Arial. */
  static double width(String text) {
    double width = 0;
    for (Run run : runs(text)) {
      for (char c : run.text.toCharArray()) {
        int advance = c >= ' ' && c <= '~' ? ADVANCES[c - ' '] : c < 0x2e80 ? 58 : 100;
        width += 0.01 * advance * (run.style == RAISED ? RAISED_SIZE : 1);
      }
    }
    return width;
  }

  private static String escape(String text) {
    return plain(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private record Run(char style, String text) {}

  private static List<Run> runs(String text) {
    List<Run> runs = new ArrayList<>();
    char style = UPRIGHT;
    int start = 0;
    for (int k = 0; k <= text.length(); k++) {
      char c = k < text.length() ? text.charAt(k) : UPRIGHT;
      if (c >= ITALIC && c <= UPRIGHT) {
        if (k > start) {
          runs.add(new Run(style, text.substring(start, k)));
        }
        style = c;
        start = k + 1;
      }
    }
    return runs;
  }
}
