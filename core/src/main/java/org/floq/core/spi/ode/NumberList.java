package org.floq.core.spi.ode;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.floq.formula.spi.LineScanner;

/** The pieces of a list such as "a=1, b=2 c = 3", which par, number, init and @ share. */
final class NumberList {
  private static final Pattern LEADING_NUMBER =
      Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?+");

  private NumberList() {}

  /** The number that a word starts with, which is all that XPPAUT reads of it; else nothing. */
  static String leadingNumber(String word) {
    Matcher number = LEADING_NUMBER.matcher(word);
    return number.lookingAt() && Double.isFinite(Double.parseDouble(number.group()))
        ? number.group()
        : "";
  }

  /** As {@link #value}, but a number may have an {@code ending}, which is passed over. */
  static double value(String name, LineScanner scanner, String ending, OdeWarnings warnings) {
    String word = scanner.rest().split("[ ,;]", 2)[0];
    String number = leadingNumber(word);
    if (number.isEmpty() || !word.substring(number.length()).matches(ending)) {
      return value(name, scanner);
    }
    scanner.accept(word);
    warnings.add(
        scanner.line(),
        "%s=%s is read as %s, as in XPPAUT."
            .formatted(name, LineScanner.shortened(word), LineScanner.shortened(number)));
    return Double.parseDouble(number);
  }

  /** XPPAUT reads 8/3 here as 8, so a formula is refused rather than read either way. */
  static double value(String name, LineScanner scanner) {
    String word = scanner.until(",;");
    if (word.equals("-") || word.equals("+")) {
      word += scanner.until(",;");
    }
    var digits = new LineScanner(scanner.line().withText(word));
    boolean wrapped = digits.accept("(");
    boolean negative = !digits.accept("+") && digits.accept("-");
    double value = digits.atNumber() ? digits.number() : Double.NaN;
    if (Double.isNaN(value)
        || (wrapped && !digits.accept(")"))
        || !digits.atEnd()
        || ("+-*/^".indexOf(scanner.peek()) >= 0 && !scanner.at("//"))) {
      throw scanner.error(
          ("'%1$s' needs a plain number, such as -1.5e-3, at '%2$s'. A formula goes on its own"
                  + " line: !%1$s=... for a constant, %1$s(0)=... for an initial value.")
              .formatted(name, LineScanner.shortened(word)));
    }
    return negative ? -value : value;
  }

  /** Whether more than a % comment is left. After a formula, % might be meant as mod. */
  static boolean skipSeparators(LineScanner scanner) {
    boolean skipped = true;
    while (skipped) {
      skipped = scanner.accept(",") || scanner.accept(";");
    }
    return !scanner.atEnd() && scanner.peek() != '%';
  }
}
