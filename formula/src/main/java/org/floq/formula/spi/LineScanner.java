package org.floq.formula.spi;

import java.util.Locale;

/** Reads names, numbers and signs from a line, and passes over the spaces between them. */
public final class LineScanner {
  private static final int LONGEST_QUOTED = 30;

  private final SourceLine line;
  private final String text;
  private int position;

  public LineScanner(SourceLine line) {
    this.line = line;
    text = line.text();
  }

  /** The form in which names are compared. */
  public static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  public static boolean isNamePart(char c) {
    return Character.isLetterOrDigit(c) || c == '_';
  }

  /** A piece of the file, fit to quote in a message. */
  public static String shortened(String piece) {
    String start = piece.substring(0, Math.min(piece.length(), LONGEST_QUOTED));
    return printable(start) + (piece.length() > LONGEST_QUOTED ? "..." : "");
  }

  public static String printable(String piece) {
    return piece.replaceAll("\\p{Cc}", "?");
  }

  public SourceLine line() {
    return line;
  }

  public FormulaException error(String message) {
    return line.error(message);
  }

  /** The next character that is not a space; 0 at the end. */
  public char peek() {
    while (at(position) == ' ') {
      position++;
    }
    return at(position);
  }

  public boolean atEnd() {
    return peek() == 0 && position == text.length();
  }

  /** What is still to be read, from its first character that is not a space. */
  public String rest() {
    peek();
    return text.substring(position);
  }

  public boolean atName() {
    return Character.isLetter(peek()) || peek() == '_';
  }

  public boolean atNumber() {
    return isDigit(peek()) || (peek() == '.' && isDigit(at(position + 1)));
  }

  public boolean at(String sign) {
    peek();
    return text.startsWith(sign, position);
  }

  public boolean accept(String sign) {
    boolean found = at(sign);
    position += found ? sign.length() : 0;
    return found;
  }

  /** Takes a whole word, in any letter case. */
  public boolean acceptWord(String word) {
    peek();
    boolean found =
        text.regionMatches(true, position, word, 0, word.length())
            && !isNamePart(at(position + word.length()));
    position += found ? word.length() : 0;
    return found;
  }

  public void expect(String sign) {
    if (!accept(sign)) {
      throw expected("'" + sign + "'");
    }
  }

  public String name() {
    if (!atName()) {
      throw expected("a name");
    }
    int start = position;
    while (isNamePart(at(position))) {
      position++;
    }
    return checked(text.substring(start, position));
  }

  /** Everything up to a space or one of the given characters. */
  public String until(String stops) {
    peek();
    int start = position;
    while (position < text.length() && at(position) != ' ' && stops.indexOf(at(position)) < 0) {
      position++;
    }
    return text.substring(start, position);
  }

  public String checked(String name) {
    if (name.length() > FormulaLimits.NAME_LENGTH) {
      throw line.error(
          "the name '%s' is longer than the limit of %s characters."
              .formatted(shortened(name), FormulaLimits.NAME_LENGTH));
    }
    return name;
  }

  /** A number without a sign. */
  public double number() {
    if (!atNumber()) {
      throw expected("a number");
    }
    int start = position;
    skipDigits();
    if (at(position) == '.') {
      position++;
      skipDigits();
    }
    int exponent = position + (at(position + 1) == '+' || at(position + 1) == '-' ? 2 : 1);
    if ((at(position) == 'e' || at(position) == 'E') && isDigit(at(exponent))) {
      position = exponent;
      skipDigits();
    }
    String digits = text.substring(start, position);
    double value = Double.parseDouble(digits);
    if (Double.isInfinite(value)) {
      throw line.error("the number " + shortened(digits) + " is too large.");
    }
    return value;
  }

  public FormulaException expected(String what) {
    return line.error(
        "expected "
            + what
            + (atEnd()
                ? ", but the line ends. To go on in the next line, end this one with \\."
                : " at '" + shortened(text.substring(position)) + "'."));
  }

  private void skipDigits() {
    while (isDigit(at(position))) {
      position++;
    }
  }

  private char at(int index) {
    return index < text.length() ? text.charAt(index) : 0;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
