package org.floq.cavity.spi;

import java.util.List;
import java.util.regex.Pattern;
import org.floq.core.spi.input.BadInputException;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** Parses TOML, and explains the first syntax error in one message. */
final class TomlText {
  private static final String GENERAL_REMEDY =
      "Write each line as [table] or key = value, close all brackets and quotes, and start"
          + " comments with #.";

  /** The first of these whose pattern occurs in the faulty line applies. */
  private static final List<Hint> HINTS =
      List.of(
          new Hint("(?i)[=,\\[]\\s*+[+-]?(nan|inf|infinity)\\b", "Give a finite number."),
          new Hint("\\d\\s*+[*^×/]|\\d[dD][+-]?\\d", "Write a plain number, like 0.5 or 5e6."),
          new Hint(
              "^[^\\[{]*=\\s*+[+-]?\\d++[,' ]\\d",
              "Write a number with a decimal point and no separators, like 0.71 or 5e6."),
          new Hint(
              "[=,\\[\\s+-]\\.\\d|\\d\\.(?!\\d)",
              "Put a digit on both sides of the decimal point, as in 0.5 or 5.0e6."),
          new Hint("=\\s*+[A-Za-z]", "Put words in double quotes, as in stretching = \"tanh\"."));

  private record Hint(String pattern, String remedy) {}

  private TomlText() {}

  static CaseTable parse(String text, String file) {
    TomlParseResult result = Toml.parse(text);
    if (!result.hasErrors()) {
      return new CaseValue(file, 1, 1, "", "", result).table();
    }
    String plain = plain(text);
    if (!plain.equals(text)) {
      return parse(plain, file);
    }
    TomlParseError error = result.errors().get(0);
    int number = error.position().line();
    String line = text.lines().skip(number - 1L).findFirst().orElse("").strip();
    String cause = String.valueOf(error.getMessage());
    throw new BadInputException(
        "%s:%s: cannot read `%s`: %s. %s"
            .formatted(file, number, CaseValue.excerpt(line), cause, remedy(cause, line)));
  }

  /** The text without what word processors and PDF viewers do to spaces, quotes and signs. */
  private static String plain(String text) {
    return text.replaceAll("[\\p{Cf}\\x1A]", "")
        .replaceAll("\\p{Zs}", " ")
        .replaceAll("[−–]", "-")
        .replaceAll("[“”„]", "\"")
        .replaceAll("[‘’]", "'");
  }

  private static String remedy(String cause, String line) {
    if (cause.contains("previously defined")) {
      return "Give each key and each [table] once.";
    }
    if (cause.contains("is too large") || cause.contains("is too small")) {
      return "Give a number of ordinary size, like 5e6.";
    }
    String code = line.split("#", 2)[0];
    return HINTS.stream()
        .filter(hint -> Pattern.compile(hint.pattern()).matcher(code).find())
        .map(Hint::remedy)
        .findFirst()
        .orElse(GENERAL_REMEDY);
  }
}
