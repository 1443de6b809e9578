package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.floq.formula.spi.LineScanner;
import org.floq.formula.spi.SourceLine;

/**
 * Takes out the lines that are neither definitions nor commands. To XPPAUT, a line whose first word
 * ends at a space is a command; it passes over those that it does not know, and published files
 * hold such lines of prose.
 */
final class ProseFilter {
  static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*+";

  /** A first word, and the rest of the line. */
  private static final Pattern COMMAND =
      Pattern.compile("([^ =/'(]++)(?: ++(.*+))?", Pattern.DOTALL);

  /** What follows the name in a definition that is written with spaces. */
  private static final Pattern DEFINITION = Pattern.compile("=|'|/ *+(?i:dt)|\\([^()]*+\\) *+=");

  private static final Pattern ASSIGNMENT = Pattern.compile(NAME + " *+(\\(0\\))? *+=");
  private static final Pattern NAMES = Pattern.compile("(" + NAME + "[ ,;]*+)++");
  private static final Pattern LIST =
      Pattern.compile("(" + NAME + "( *+= *+[-+.\\deE]++)?+[ ,;]*+)++");

  /** The arguments of table, markov, global, set or export. */
  private static final Pattern ARGUMENTS =
      Pattern.compile(NAME + " ++(%.*+|\\d++|\\S+\\.\\w++)|.*\\{.*+");

  private final OdeWarnings warnings;

  private ProseFilter(OdeWarnings warnings) {
    this.warnings = warnings;
  }

  /**
   * The lines that count.
   *
   * @param literal whether to follow XPPAUT where it drops statements: after any word that starts
   *     with d, and below a comment with a backslash
   */
  static List<SourceLine> statements(OdeSource source, boolean literal, OdeWarnings warnings) {
    List<SourceLine> lines = source.lines();
    var filter = new ProseFilter(warnings);
    List<SourceLine> kept = new ArrayList<>();
    for (SourceLine line : lines) {
      if (literal && source.continuesComment(line)) {
        warnings.add(
            line,
            "XPPAUT joins this line to the comment above, which has a \\, so it is not read. Remove the \\.");
        continue;
      }
      Optional<Matcher> parts = command(line);
      if (parts.isEmpty() || (line.equals(lines.get(0)) && line.text().matches("\\d+"))) {
        kept.add(line);
        continue;
      }
      String word = parts.get().group(1);
      String rest = parts.get().group(2);
      if (literal && startsWithD(word)) {
        warnings.add(
            line,
            "XPPAUT takes '%s' for 'done', so the rest of the file is not read. Start a comment with #."
                .formatted(LineScanner.shortened(word)));
        break;
      }
      if (filter.isCommand(line, LineScanner.key(word), rest == null ? "" : rest)) {
        kept.add(line);
      } else {
        warnings.add(
            line,
            "'%s' is not a statement, and the line is passed over. Start a comment with #."
                .formatted(LineScanner.shortened(line.text())));
      }
    }
    return kept;
  }

  /** Whether a literal reading drops statements. */
  static boolean dropsStatements(OdeSource source) {
    return source.lines().stream()
        .anyMatch(
            line ->
                source.continuesComment(line)
                    || command(line).filter(parts -> startsWithD(parts.group(1))).isPresent());
  }

  private static boolean startsWithD(String word) {
    return LineScanner.key(word).startsWith("d");
  }

  /** The first word and the rest, if the line has the form of a command. */
  private static Optional<Matcher> command(SourceLine line) {
    if (line.text().matches("[@%].*+|! *+" + NAME + " *+[=\\[].*+")) {
      return Optional.empty();
    }
    Matcher parts = COMMAND.matcher(line.text().replaceAll("\\[[^\\[\\]]*+]", "0"));
    boolean found =
        parts.matches()
            && (parts.group(2) == null || !DEFINITION.matcher(parts.group(2)).lookingAt());
    return found ? Optional.of(parts) : Optional.empty();
  }

  private boolean isCommand(SourceLine line, String word, String rest) {
    boolean hasArguments =
        ASSIGNMENT.matcher(rest).lookingAt() || ARGUMENTS.matcher(rest).matches();
    Optional<Command> command = Command.of(word).filter(found -> word.matches(NAME));
    if (command.isPresent() && isMeant(command.get(), line, word, rest, hasArguments)) {
      return true;
    }
    Optional<Command> near = Command.near(word);
    boolean oneName = word.length() > 4 && rest.matches(NAME);
    if (near.isPresent() && (hasArguments || oneName) && !near.get().isSpelled(word)) {
      throw line.error(
          "'%s' is not a command. Did you mean '%s'? Start a comment with #."
              .formatted(LineScanner.shortened(word), near.get().spelling()));
    }
    return false;
  }

  private boolean isMeant(
      Command command, SourceLine line, String word, String rest, boolean hasArguments) {
    boolean spelled = command.isSpelled(word);
    boolean declares = command == Command.PAR || command == Command.NUMBER;
    boolean assigns = rest.contains("=");
    if (declares && spelled && !assigns) {
      boolean names = NAMES.matcher(rest).matches();
      if (names && rest.contains(" ") && !rest.contains(",")) {
        warnings.add(
            line,
            "each word here is a name with the value 0, as in XPPAUT. Start a comment with #.");
      }
      return names;
    }
    if (command == Command.INIT || command == Command.AUX) {
      spelled &= assigns || word.equals(command.spelling());
    }
    if (spelled) {
      return true;
    }
    boolean listed = declares && assigns && LIST.matcher(rest).matches();
    boolean meant =
        command.isPlausible(word)
            && (declares || command == Command.INIT
                ? ASSIGNMENT.matcher(rest).lookingAt() || listed
                : hasArguments);
    if (meant) {
      warnings.add(
          line,
          "'%s' is read as '%s', as in XPPAUT."
              .formatted(LineScanner.shortened(word), command.spelling()));
    }
    return meant;
  }
}
