package org.floq.cli.internal.console;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.floq.runs.spi.model.Spelling;

/** Columns of text for people, aligned on the left. A column with nothing in it is left out. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  /** A table under these headings; with none, a plain list. */
  public TextTable(List<String> headings) {
    rows.add(headings);
  }

  /** A number rounded to so many significant digits, without trailing zeros. */
  public static String digits(double value, int digits) {
    return Double.isFinite(value) && Math.abs(value) < Double.MAX_VALUE
        ? Spelling.exact(new BigDecimal(value).round(new MathContext(digits)).doubleValue())
        : Spelling.exact(value);
  }

  public void add(List<String> cells) {
    rows.add(cells);
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (int c = 0; c < widths.length; c++) {
      for (List<String> row : rows.subList(1, rows.size())) {
        widths[c] = Math.max(widths[c], cell(row, c).length());
      }
      widths[c] = widths[c] == 0 ? 0 : Math.max(widths[c], cell(rows.get(0), c).length());
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        if (widths[c] > 0) {
          line.append("  ")
              .append(cell(row, c))
              .append(" ".repeat(widths[c] - cell(row, c).length()));
        }
      }
      if (!row.isEmpty()) {
        text.append(line.toString().stripTrailing()).append('\n');
      }
    }
    return text.toString();
  }

  private static String cell(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }
}
