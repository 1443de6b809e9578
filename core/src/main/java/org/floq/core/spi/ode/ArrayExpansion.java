package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.floq.formula.spi.LineScanner;
import org.floq.formula.spi.SourceLine;
import org.jspecify.annotations.Nullable;

/**
 * Writes out arrays. As in XPPAUT this is done on the text: a line with [a..b], or each line of a
 * %[a..b] block, is repeated for every j, and every index in brackets becomes its digits.
 */
final class ArrayExpansion {
  private final List<SourceLine> expanded = new ArrayList<>();
  private long characters;

  /** The values of j, which may run downwards. */
  private record Range(int first, int last) {
    int length() {
      return Math.abs(last - first) + 1;
    }

    int get(int k) {
      return first + (last < first ? -k : k);
    }
  }

  private ArrayExpansion() {}

  static boolean opensBlock(String text) {
    String rest = text.substring(1).strip();
    return text.startsWith("%") && rest.startsWith("[") && rest.contains("..");
  }

  static List<SourceLine> expand(List<SourceLine> lines) {
    var arrays = new ArrayExpansion();
    for (int i = 0; i < lines.size(); i++) {
      SourceLine line = lines.get(i);
      if (opensBlock(line.text())) {
        int end = i + 1;
        while (end < lines.size() && !lines.get(end).text().startsWith("%")) {
          if (range(lines.get(end)) != null) {
            throw lines.get(end).error("a range cannot stand inside a %[..] block. Use [j].");
          }
          end++;
        }
        if (end == lines.size() || opensBlock(lines.get(end).text())) {
          throw line.error("this block is not closed. End it with a line that holds only %.");
        }
        arrays.repeat(lines.subList(i + 1, end), range(line));
        i = end;
      } else if (line.text().startsWith("@")) {
        arrays.expanded.add(line);
      } else if (!line.text().startsWith("%")) {
        arrays.repeat(List.of(line), range(line));
      }
    }
    return arrays.expanded;
  }

  private void repeat(List<SourceLine> lines, @Nullable Range range) {
    int length = range == null ? 1 : range.length();
    for (SourceLine line : lines) {
      characters += (long) length * line.text().length();
      if (characters > OdeLimits.EXPANDED_CHARACTERS
          || expanded.size() + (long) length * lines.size() > OdeLimits.EXPANDED_LINES) {
        throw line.error(
            "written out, the model is past the limit of %s lines or %s MiB. Shorten its arrays."
                .formatted(OdeLimits.EXPANDED_LINES, OdeLimits.EXPANDED_CHARACTERS >> 20));
      }
    }
    for (int k = 0; k < length; k++) {
      for (SourceLine line : lines) {
        expanded.add(substitute(line, range == null ? null : range.get(k)));
      }
    }
  }

  private static @Nullable Range range(SourceLine line) {
    String text = line.text();
    String squeezed = text.replace(" ", "").toLowerCase(Locale.ROOT);
    if (squeezed.contains("int{") || (squeezed.contains("int[") && squeezed.contains("]{"))) {
      throw line.refusal("int", "a Volterra integral");
    }
    Range found = null;
    for (int open = text.indexOf('['); open >= 0; open = text.indexOf('[', open + 1)) {
      String inside = inside(line, open);
      int dots = inside.indexOf("..");
      if (dots < 0) {
        continue;
      }
      var range =
          new Range(
              index(line, inside.substring(0, dots), null),
              index(line, inside.substring(dots).replaceFirst("^\\.+", ""), null));
      if (range.length() > OdeLimits.ARRAY_LENGTH) {
        throw line.error(
            "the array [%s] is longer than the limit of %s."
                .formatted(inside, OdeLimits.ARRAY_LENGTH));
      }
      if (found != null && (found.first != range.first || found.last != range.last)) {
        throw line.error("a line can have only one range. Give each array its own line.");
      }
      found = range;
    }
    return found;
  }

  private static String inside(SourceLine line, int open) {
    String text = line.text();
    int close = open + 1;
    while (close < text.length() && text.charAt(close) != ']' && text.charAt(close) != '[') {
      close++;
    }
    if (close == text.length() || text.charAt(close) == '[') {
      throw line.error("a '[' has no ']'. Brackets hold only indices, such as [1..9] or [j+1].");
    }
    return text.substring(open + 1, close);
  }

  private static SourceLine substitute(SourceLine line, @Nullable Integer j) {
    String text = line.text();
    var result = new StringBuilder();
    int done = 0;
    for (int open = text.indexOf('['); open >= 0; open = text.indexOf('[', done)) {
      String inside = inside(line, open);
      int index = index(line, inside.contains("..") ? "j" : inside, j);
      result.append(text, done, open);
      if (index >= 0) {
        result.append(index);
      } else if (open > 0 && LineScanner.isNamePart(text.charAt(open - 1))) {
        throw line.error(
            "the index [%s] is %s, and a name cannot hold a minus sign. Start the range later."
                .formatted(inside, index));
      } else {
        result.append('(').append(index).append(')');
      }
      done = open + inside.length() + 2;
    }
    return done == 0 ? line : line.withText(result.append(text, done, text.length()).toString());
  }

  /** A sum of products of whole numbers and j. */
  private static int index(SourceLine line, String text, @Nullable Integer j) {
    var scanner = new LineScanner(line.withText(text));
    double sum = 0;
    do {
      double product = scanner.accept("-") ? -1 : 1;
      scanner.accept("+");
      do {
        if (scanner.accept("j") || scanner.accept("J")) {
          if (j == null) {
            throw line.error("[j] needs a range, as in x[1..9]'=-x[j], or a %[1..9] block.");
          }
          product *= j;
        } else {
          product *= scanner.atNumber() ? scanner.number() : Double.NaN;
        }
      } while (scanner.accept("*"));
      sum += product;
    } while (scanner.peek() == '+' || scanner.peek() == '-');
    if (!scanner.atEnd() || sum != Math.rint(sum)) {
      throw line.error(
          "'%s' is not an index. Brackets hold whole numbers, j, +, - and *; use ( ) to group."
              .formatted(LineScanner.shortened(text)));
    }
    if (Math.abs(sum) > 1e9) {
      throw line.error(
          "the index %s is past the limit of 1e9; an array may have %s elements."
              .formatted(LineScanner.shortened(text), OdeLimits.ARRAY_LENGTH));
    }
    return (int) sum;
  }
}
