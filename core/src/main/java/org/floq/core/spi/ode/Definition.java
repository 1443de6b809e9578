package org.floq.core.spi.ode;

import java.util.List;

/**
 * One name and what the file says of it.
 *
 * @param arguments a function's, as keys
 * @param formula the value, the right-hand side or, for an algebraic unknown, the first guess
 */
record Definition(Kind kind, String name, List<String> arguments, Formula formula, Line line) {
  /** The kinds of definition, each with the way that the file spells it around the name. */
  enum Kind {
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

    Kind(String before, String after) {
      this.before = before;
      this.after = after;
    }

    boolean isConstant() {
      return this == PARAMETER || this == NUMBER || this == DERIVED;
    }
  }

  String key() {
    return Cursor.key(name);
  }

  /** The left-hand side in a canonical spelling. */
  String heading() {
    String list = arguments.isEmpty() ? "" : "(" + String.join(",", arguments) + ")";
    return kind.before + key() + kind.after + list;
  }
}
