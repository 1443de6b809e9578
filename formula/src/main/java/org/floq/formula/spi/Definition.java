package org.floq.formula.spi;

import java.util.List;

/**
 * One name and what the file says of it.
 *
 * @param arguments a function's, as keys
 * @param formula the value, the right-hand side or, for an algebraic unknown, the first guess
 */
public record Definition(
    Role role, String name, List<String> arguments, Formula formula, SourceLine line) {
  /** The roles that a name can have, each with the way that the file spells it around the name. */
  public enum Role {
    PARAMETER("par ", ""),
    NUMBER("number ", ""),
    DERIVED("!", ""),
    VARIABLE("", "'"),
    FIXED("", ""),
    ALGEBRAIC("solv ", ""),
    FUNCTION("", ""),
    AUXILIARY("aux ", ""),
    INITIAL("init ", ""),
    CONSTRAINT("0= number ", "");

    private final String before;
    private final String after;

    Role(String before, String after) {
      this.before = before;
      this.after = after;
    }

    boolean isConstant() {
      return this == PARAMETER || this == NUMBER || this == DERIVED;
    }
  }

  public FormulaException error(String message) {
    return line.error(message);
  }

  public String key() {
    return LineScanner.key(name);
  }

  /** The left-hand side in a canonical spelling. */
  public String heading() {
    String list = arguments.isEmpty() ? "" : "(" + String.join(",", arguments) + ")";
    return role.before + key() + role.after + list;
  }
}
