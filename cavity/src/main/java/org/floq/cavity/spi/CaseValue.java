package org.floq.cavity.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.NameMatcher;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * One value of a case file, which knows where it stands.
 *
 * @param path the keys that lead to it, with dots between them
 * @param key the last of them
 */
record CaseValue(String file, int line, int column, String path, String key, Object content) {
  private static final int LONGEST_QUOTED = 60;
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");

  BadInputException error(String causeAndRemedy) {
    return new BadInputException(file + ":" + line + ": " + causeAndRemedy);
  }

  /** Fails at this value's line if there is a fault. */
  void require(Optional<String> fault) {
    if (fault.isPresent()) {
      throw error(fault.get());
    }
  }

  /** The error for a value that is not what it should be. */
  BadInputException mustBe(String expected) {
    return error(excerpt(path) + " must be " + expected + ", not " + shown() + ".");
  }

  CaseTable table() {
    if (!(content instanceof TomlTable table)) {
      throw mustBe("a table, such as [" + excerpt(path) + "] with its keys on the lines below");
    }
    List<CaseValue> entries = new ArrayList<>();
    for (String name : table.keySet()) {
      TomlPosition at = table.inputPositionOf(List.of(name));
      entries.add(
          new CaseValue(
              file,
              at == null ? line : at.line(),
              at == null ? column : at.column(),
              path.isEmpty() ? name : path + "." + name,
              name,
              Objects.requireNonNull(table.get(List.of(name)))));
    }
    return new CaseTable(entries);
  }

  /** The members of an array, or else this value alone. */
  List<CaseValue> members() {
    return content instanceof TomlArray array
        ? array.toList().stream()
            .map(it -> new CaseValue(file, line, column, path, key, it))
            .toList()
        : List.of(this);
  }

  /** Whether this is a number, in quotes or not. */
  boolean isNumber() {
    return content instanceof Number
        || (content instanceof String text && DECIMAL.matcher(text.strip()).matches());
  }

  double number() {
    if (!isNumber()) {
      throw mustBe("a number, such as 0.71 or 5e6");
    }
    double number =
        content instanceof Number plain
            ? plain.doubleValue()
            : Double.parseDouble(content.toString().strip());
    if (!Double.isFinite(number)) {
      throw mustBe("a finite number");
    }
    return number + 0.0; // Makes -0 into 0.
  }

  long integer() {
    if (!isNumber() || number() != Math.rint(number())) {
      throw mustBe("a whole number");
    }
    return (long) number();
  }

  /** Whether this is the word, in any letter case. */
  boolean is(String word) {
    return content instanceof String text && text.strip().equalsIgnoreCase(word);
  }

  /** The one of the words that this is. */
  String choice(List<String> words) {
    return words.stream()
        .filter(this::is)
        .findFirst()
        .orElseThrow(() -> notAmong("one of \"" + String.join("\", \"", words) + "\"", words));
  }

  /** As {@link #mustBe}, with the nearest of the words if one is near. */
  BadInputException notAmong(String expected, List<String> words) {
    String hint = content instanceof String text ? NameMatcher.suggestion(text.strip(), words) : "";
    return new BadInputException(
        mustBe(expected).getMessage() + (hint.endsWith("?") ? " " + hint : ""));
  }

  /** The user's text, cut to fit in a message of one line. */
  static String excerpt(String text) {
    String line = text.replaceAll("\\p{Cc}", " ");
    return line.length() <= LONGEST_QUOTED ? line : line.substring(0, LONGEST_QUOTED) + "...";
  }

  private String shown() {
    if (content instanceof TomlArray array) {
      return "a list of " + array.size();
    }
    if (content instanceof Number number) {
      return CaseLimits.show(number.doubleValue());
    }
    if (content instanceof String text) {
      return '"' + excerpt(text) + '"';
    }
    return content instanceof TomlTable ? "a table" : content.toString();
  }
}
