package org.floq.core.spi.ode;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.TextFile;
import org.floq.formula.spi.SourceLine;

/** The statements of a file up to its "done": comments gone, lines joined, includes read. */
final class OdeSource {
  private static final String INCLUDE = "#include";

  private final List<SourceLine> lines = new ArrayList<>();
  private final StringBuilder whole = new StringBuilder();
  private final Set<SourceLine> continuingComments = new HashSet<>();
  private boolean afterOpenComment;
  private long size;
  private int includes;

  OdeSource(String text, String file) {
    read(text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n'), file, false);
  }

  List<SourceLine> lines() {
    return lines;
  }

  /**
   * Whether the line follows a comment with a backslash, so that XPPAUT takes it for more of that.
   */
  boolean continuesComment(SourceLine line) {
    return continuingComments.contains(line);
  }

  /** The text with the included files in place. */
  String whole() {
    return whole.toString();
  }

  private void read(String text, String file, boolean included) {
    size += text.length();
    if (size > OdeLimits.FILE_BYTES) {
      throw new BadInputException(
          "%s: the model is larger than the limit of %s KiB."
              .formatted(file, OdeLimits.FILE_BYTES / 1024));
    }
    String[] raw = text.split("\n");
    var joined = new StringBuilder();
    int first = 0;
    for (int i = 0; i < raw.length; i++) {
      String line = plain(raw[i]).strip();
      first = joined.isEmpty() ? i + 1 : first;
      if (joined.isEmpty() && isInclude(line)) {
        include(new SourceLine(file, first, line));
        continue;
      }
      String code = code(line);
      if (joined.isEmpty()) {
        String above = i == 0 ? "" : plain(raw[i - 1]).strip();
        afterOpenComment = above.lastIndexOf('\\') >= code(above).length();
      }
      if (joined.isEmpty() && (isDone(code) || (included && line.equalsIgnoreCase("#done")))) {
        for (int rest = i; !included && rest < raw.length; rest++) {
          whole.append(raw[rest]).append('\n');
        }
        return;
      }
      whole.append(raw[i]).append('\n');
      if (code.endsWith("\\")) {
        joined.append(joined.isEmpty() || raw[i].startsWith(code) ? "" : " ");
        joined.append(code, 0, code.length() - (code.endsWith("\\\\") ? 2 : 1));
      } else if (joined.isEmpty() || !line.startsWith("#")) {
        add(new SourceLine(file, first, joined.append(raw[i].startsWith(code) ? "" : " ") + code));
        joined.setLength(0);
      }
    }
    add(new SourceLine(file, first, joined.toString()));
  }

  private void add(SourceLine line) {
    if (!line.text().isBlank()) {
      SourceLine stripped = line.withText(line.text().strip());
      lines.add(stripped);
      if (afterOpenComment && !stripped.text().startsWith("%")) {
        continuingComments.add(stripped);
      }
    }
  }

  /** The line without its comment. A "%" stays, since it may end a block. */
  private static String code(String line) {
    if (line.startsWith("\"") || line.startsWith("''")) {
      return "";
    }
    if (line.startsWith("%") && !ArrayExpansion.opensBlock(line)) {
      return "%";
    }
    int comment = line.indexOf('#');
    return comment < 0 ? line : line.substring(0, comment).strip();
  }

  private static boolean isDone(String code) {
    String word = code.toLowerCase(Locale.ROOT);
    return (!word.isEmpty() && "done".startsWith(word))
        || (word.startsWith("done") && word.indexOf('=') < 0 && !word.endsWith("\\"));
  }

  /** "#include the leak current" is a comment. */
  private static boolean isInclude(String line) {
    if (!line.startsWith(INCLUDE + " ")) {
      return false;
    }
    String name = line.substring(INCLUDE.length()).strip();
    return name.indexOf(' ') < 0 || name.startsWith("\"");
  }

  private void include(SourceLine line) {
    if (++includes > OdeLimits.INCLUDES) {
      throw line.error(
          "more than the limit of %s includes. Does a file include itself?"
              .formatted(OdeLimits.INCLUDES));
    }
    String name = line.text().substring(INCLUDE.length()).strip().replace("\"", "");
    Path file;
    String text;
    try {
      file = Path.of(line.file()).resolveSibling(name);
      text = TextFile.read(file, OdeLimits.FILE_BYTES);
    } catch (BadInputException | InvalidPathException e) {
      throw line.error("cannot include " + e.getMessage());
    }
    read(text, file.toString(), true);
  }

  /** Undoes what word processors and PDF files do to primes, quotes, signs and spaces. */
  static String plain(String line) {
    var plain = new StringBuilder(line.length());
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      switch (c) {
        case '\u2018', '\u2019', '\u2032', '\u00B4' -> plain.append('\'');
        case '\u201C', '\u201D' -> plain.append('"');
        case '\u2212', '\u2010', '\u2011', '\u2013' -> plain.append('-');
        case '\u02C6' -> plain.append('^');
        case '\u2217' -> plain.append('*');
        case '\u200B', '\u001A' -> {}
        default -> plain.append(Character.isSpaceChar(c) || Character.isWhitespace(c) ? ' ' : c);
      }
    }
    return plain.toString();
  }
}
