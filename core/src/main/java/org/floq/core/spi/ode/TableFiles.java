package org.floq.core.spi.ode;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.TextFile;
import org.floq.formula.spi.Formula;
import org.floq.formula.spi.Formula.Interpolation;
import org.floq.formula.spi.LineScanner;
import org.floq.formula.spi.SourceLine;
import org.floq.formula.spi.TableGrid;

/**
 * The files of a model's tables. Each has one number on a line: the count, the first and the last
 * argument, and then the values. So that the model's text stands alone, it gets a comment with the
 * numbers of each file, which is then read in place of the file.
 */
final class TableFiles {
  private static final String STORED = "# The table file \"%s\" as run: %s\n";
  private static final Pattern STORED_LINE =
      Pattern.compile("^# The table file \"([^\"\\n]*+)\" as run: (.*+)$", Pattern.MULTILINE);

  /** A number, and what follows it after a space. A spreadsheet may leave separators behind it. */
  private static final Pattern NUMBER =
      Pattern.compile("([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)[,;]*+((?:[ #%].*+)?)");

  private static final int HEADER_LINES = 3;

  private final String model;
  private final OdeWarnings warnings;
  private final Map<String, String> stored = new HashMap<>();
  private final Map<String, Formula.Listed> tables = new HashMap<>();
  private final StringBuilder text;

  /** Files are sought beside {@code model}, unless its {@code text} holds their numbers. */
  TableFiles(String text, String model, OdeWarnings warnings) {
    this.text = new StringBuilder(text);
    this.model = model;
    this.warnings = warnings;
    STORED_LINE.matcher(text).results().forEach(line -> stored.put(line.group(1), line.group(2)));
  }

  /** The model's text, with the numbers of each file that has been read. */
  String text() {
    return text.toString();
  }

  Formula.Listed read(String name, SourceLine use) {
    return tables.computeIfAbsent(name, key -> load(name, use));
  }

  private Formula.Listed load(String name, SourceLine use) {
    String numbers = stored.get(name);
    if (numbers != null) {
      return parse(lines(name + " as stored in " + model, numbers.split(" ")), new ArrayList<>());
    }
    Path file;
    String content;
    try {
      file = Path.of(model).resolveSibling(name);
      content = TextFile.read(file, OdeLimits.FILE_BYTES);
    } catch (BadInputException | InvalidPathException e) {
      throw use.error("cannot read the table " + e.getMessage());
    }
    List<String> words = new ArrayList<>();
    Formula.Listed table =
        parse(lines(file.toString(), content.stripTrailing().split("\n")), words);
    text.append(STORED.formatted(name, String.join(" ", words)));
    if (text.length() > OdeLimits.FILE_BYTES) {
      throw use.error(
          "with its tables, the model is larger than the limit of %s KiB."
              .formatted(OdeLimits.FILE_BYTES / 1024));
    }
    return table;
  }

  private static List<SourceLine> lines(String file, String[] raw) {
    List<SourceLine> lines = new ArrayList<>();
    for (String line : raw) {
      lines.add(new SourceLine(file, lines.size() + 1, OdeSource.plain(line).strip()));
    }
    return lines;
  }

  /** Adds to {@code words} the part of each line that counts. */
  private Formula.Listed parse(List<SourceLine> lines, List<String> words) {
    SourceLine first = lines.get(0);
    String letter = first.text().matches("[is] *\\d.*") ? first.text().substring(0, 1) : "";
    double count = number(first.withText(first.text().substring(letter.length()).strip()), words);
    words.set(0, letter + words.get(0));
    if (lines.size() < HEADER_LINES + Math.max(count, 2)) {
      throw first.error(
          ("the table has %s lines. It needs the count, the first and the last argument, and then"
                  + " that many values (%s), each on its own line.")
              .formatted(lines.size(), words.get(0)));
    }
    TableGrid grid = grid(count, number(lines.get(1), words), number(lines.get(2), words), first);
    int end = HEADER_LINES + grid.count();
    List<Double> values = new ArrayList<>();
    for (SourceLine line : lines.subList(HEADER_LINES, end)) {
      values.add(number(line, words));
    }
    if (lines.size() > end) {
      warnings.add(
          lines.get(end),
          "the table ends after its %s values, as in XPPAUT, and the rest is passed over."
              .formatted(grid.count()));
    }
    Interpolation interpolation =
        switch (letter) {
          case "i" -> Interpolation.STEP;
          case "s" -> Interpolation.CUBIC;
          default -> Interpolation.LINEAR;
        };
    return new Formula.Listed(grid, interpolation, values);
  }

  /**
   * XPPAUT reads whatever a line starts with, and 0 if that is no number. Here that is an error.
   */
  private static double number(SourceLine line, List<String> words) {
    Matcher parts = NUMBER.matcher(line.text());
    boolean single = parts.matches() && !parts.group(2).matches("[ ,;]*+[-+]?\\.?\\d.*");
    if (!single || Double.isInfinite(Double.parseDouble(parts.group(1)))) {
      throw line.error(
          "a table needs one number on each line, such as -1.5e-3, but this line %s."
              .formatted(
                  line.text().isEmpty()
                      ? "is empty, which XPPAUT would take for 0"
                      : "holds '" + LineScanner.shortened(line.text()) + "'"));
    }
    words.add(parts.group(1));
    return Double.parseDouble(parts.group(1));
  }

  /** The points of a table of either kind. */
  static TableGrid grid(double count, double low, double high, SourceLine line) {
    if (count < 2 || count != Math.rint(count) || count > Integer.MAX_VALUE) {
      throw line.error("a table needs a whole number of points, from 2 up to a limit of 2e9.");
    }
    if (low >= high || Double.isInfinite(high - low)) {
      throw line.error(
          "a table's arguments must rise, but they go from %s to %s.".formatted(low, high));
    }
    return new TableGrid((int) count, low, high);
  }
}
