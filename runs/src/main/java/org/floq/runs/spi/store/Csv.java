package org.floq.runs.spi.store;

import java.util.List;

/** The cells and rows of CSV, as in RFC 4180 but with LF line ends. */
public final class Csv {
  private Csv() {}

  /** A cell of text. An apostrophe keeps a spreadsheet from taking it for a formula. */
  public static String text(String text) {
    boolean formula = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0;
    String cell = formula ? "'" + text : text;
    boolean special = cell.chars().anyMatch(c -> "\",;\t\r\n".indexOf(c) >= 0);
    return special ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  /** A cell that reads back as the same number; empty for NaN and infinity. */
  public static String number(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "";
  }

  public static String row(List<String> cells) {
    return String.join(",", cells) + "\n";
  }
}
