package org.floq.core.spi.ode;

import org.floq.formula.spi.LineScanner;

/** The pieces of a list such as "a=1, b=2 c = 3", which par, number, init and @ share. */
final class NumberList {
  private NumberList() {}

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
        || "+-*/^".indexOf(scanner.peek()) >= 0) {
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
