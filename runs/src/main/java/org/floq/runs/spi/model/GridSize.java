package org.floq.runs.spi.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.floq.core.spi.input.BadInputException;

/** The size of a grid. */
public record GridSize(int nx, int ny) {
  private static final Pattern FORM = Pattern.compile("(\\d{1,9})(?:\\s*[xX×]\\s*(\\d{1,9}))?");

  /** Reads {@code 64} or {@code 128x384}. */
  public static GridSize parse(String text) {
    Matcher match = FORM.matcher(text.strip());
    if (!match.matches()) {
      throw new BadInputException("'" + text + "' is not a grid. Write it as 64 or 128x384.");
    }
    int nx = Integer.parseInt(match.group(1));
    return new GridSize(nx, match.group(2) == null ? nx : Integer.parseInt(match.group(2)));
  }

  @Override
  public String toString() {
    return nx + "x" + ny;
  }
}
