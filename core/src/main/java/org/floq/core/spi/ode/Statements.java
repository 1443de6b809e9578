package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.List;
import org.floq.core.spi.input.NameMatcher;
import org.floq.core.spi.ode.Definition.Kind;

/** Tells the kinds of statement apart and collects what they define. */
final class Statements {
  /**
   * Each command after the letters that XPPAUT knows it by, so that p, par and params are one. The
   * first match counts.
   */
  private static final String[][] COMMANDS = {
    {"p", "par"},
    {"i", "init"},
    {"n", "number"},
    {"au", "aux"},
    {"so", "solv"},
    {"se", "set"},
    {"b", "bdry"},
    {"on", "only"},
    {"op", "options"},
    {"w", "wiener"},
    {"gr", "group"},
    {"g", "global"},
    {"ma", "markov"},
    {"ta", "table"},
    {"v", "volterra"},
    {"sp", "special"},
    {"ex", "export"},
    {"end", "end"}
  };

  private final Definitions definitions = new Definitions();
  private int constraints;

  private Statements() {}

  static Definitions read(List<Line> lines) {
    var statements = new Statements();
    for (Line line : lines) {
      statements.read(new Cursor(line));
    }
    return statements.definitions;
  }

  private void read(Cursor cursor) {
    if (cursor.accept("@")) {
      options(cursor);
    } else if (cursor.accept("!")) {
      define(Kind.DERIVED, cursor.name(), List.of(), cursor);
    } else if (cursor.atNumber()) {
      if (cursor.number() != 0 || cursor.peek() != '=') {
        throw cursor
            .line()
            .error(
                "a statement cannot start with a number, except 0=. If the file is in XPPAUT's"
                    + " oldest format, convert it with xppaut -convert.");
      }
      define(Kind.CONSTRAINT, Integer.toString(++constraints), List.of(), cursor);
    } else if (cursor.atName()) {
      named(cursor.name(), cursor);
    } else {
      throw cursor.expected("a statement such as x'=... or par a=1");
    }
  }

  private void named(String name, Cursor cursor) {
    if (cursor.peek() == '=') {
      define(Kind.FIXED, name, List.of(), cursor);
    } else if (cursor.accept("'")) {
      if (cursor.peek() == '\'') {
        throw cursor
            .line()
            .error(
                "equations must be of first order. Write %1$s'=v and v'=... in place of %1$s''."
                    .formatted(name));
      }
      define(Kind.VARIABLE, name, List.of(), cursor);
    } else if (cursor.accept("/")) {
      if (name.length() < 2 || Cursor.key(name).charAt(0) != 'd' || !cursor.acceptWord("dt")) {
        throw cursor.line().error("a derivative is written dx/dt=... or x'=...");
      }
      define(Kind.VARIABLE, name.substring(1), List.of(), cursor);
    } else if (cursor.line().text().contains("=") && cursor.accept("(")) {
      parenthesised(name, cursor);
    } else {
      command(name, cursor);
    }
  }

  /** An initial value x(0), a map x(t+1) or a function. */
  private void parenthesised(String name, Cursor cursor) {
    if (cursor.atNumber()) {
      if (cursor.number() != 0) {
        throw cursor.line().error("an initial value is written " + name + "(0)=...");
      }
      cursor.expect(")");
      define(Kind.INITIAL, name, List.of(), cursor);
      return;
    }
    List<String> arguments = new ArrayList<>();
    do {
      String argument = Cursor.key(cursor.name());
      if (argument.equals("t") && cursor.peek() == '+') {
        throw cursor.line().refusal(name + "(t+1)", "a map, not a differential equation");
      }
      if (arguments.contains(argument) || arguments.size() == Limits.ARGUMENTS) {
        throw cursor
            .line()
            .error(
                "the arguments of '%s' must have different names, up to a limit of %s."
                    .formatted(name, Limits.ARGUMENTS));
      }
      arguments.add(argument);
    } while (cursor.accept(","));
    cursor.expect(")");
    define(Kind.FUNCTION, name, arguments, cursor);
  }

  private void command(String word, Cursor cursor) {
    Line line = cursor.line();
    String command = spelledOut(word, line);
    switch (command) {
      case "par" -> numbers(Kind.PARAMETER, cursor);
      case "number" -> numbers(Kind.NUMBER, cursor);
      case "init" -> numbers(Kind.INITIAL, cursor);
      case "aux" -> define(Kind.AUXILIARY, label(cursor), List.of(), cursor);
      case "solv" -> {
        String name = cursor.name();
        if (cursor.atEnd()) {
          add(Kind.ALGEBRAIC, name, 0, line);
        } else {
          define(Kind.ALGEBRAIC, name, List.of(), cursor);
        }
      }
      case "wiener" -> throw line.refusal(command, "noise");
      case "global" -> throw line.refusal(command, "a jump in the state");
      case "markov" -> throw line.refusal(command, "a random process");
      case "table" -> throw line.refusal(command, "a function given by its values");
      case "volterra" -> throw line.refusal(command, "a Volterra integral equation");
      case "special" -> throw line.refusal(command, "a sum over a table; sum()of() works");
      case "export", "group" -> throw line.refusal(command, "code outside the formulas");
      default -> {
        // set, bdry, only, options and end do not change the equations.
      }
    }
  }

  private static String spelledOut(String word, Line line) {
    List<String> known = new ArrayList<>(List.of("done"));
    String key = Cursor.key(word);
    for (String[] command : COMMANDS) {
      // XPPAUT would take the slip "beta x=1" for a boundary condition, and "v x=1" for an
      // integral.
      boolean plausible =
          command[1].startsWith(key)
              || key.startsWith(command[1].substring(0, 3))
              || (command[1].equals("bdry") && (key.startsWith("bn") || key.startsWith("bou")))
              || "pin".contains(command[0]);
      if (key.startsWith(command[0]) && plausible) {
        return command[1];
      }
      known.add(command[1]);
    }
    throw line.error(
        "'%s' is not a command, and no = or ' follows it. Start a comment with #. %s"
            .formatted(word, NameMatcher.suggestion(word, known)));
  }

  /** The name of an aux quantity is only a label, and files use ones like P.E. */
  private static String label(Cursor cursor) {
    String label = cursor.checked(cursor.until("="));
    if (label.isEmpty() || !label.equals(Cursor.printable(label))) {
      throw cursor.line().error("aux needs a name and a formula, as in aux energy=x^2+y^2.");
    }
    return label;
  }

  /** a=1, b=2 c = 3, d: a name alone is 0. */
  private void numbers(Kind kind, Cursor cursor) {
    while (skipSeparators(cursor)) {
      if (cursor.atNumber()) {
        throw cursor.expected("a name (decimals take a point, not a comma)");
      }
      String name = cursor.name();
      if (kind == Kind.INITIAL) {
        cursor.accept("(0)");
      }
      add(kind, name, cursor.accept("=") ? value(name, cursor) : 0, cursor.line());
    }
  }

  /** XPPAUT reads 8/3 here as 8, so a formula is refused rather than read either way. */
  private static double value(String name, Cursor cursor) {
    String word = cursor.until(",;");
    if (word.equals("-") || word.equals("+")) {
      word += cursor.until(",;");
    }
    var digits = new Cursor(cursor.line().withText(word));
    boolean wrapped = digits.accept("(");
    boolean negative = !digits.accept("+") && digits.accept("-");
    double value = digits.atNumber() ? digits.number() : Double.NaN;
    if (Double.isNaN(value)
        || (wrapped && !digits.accept(")"))
        || !digits.atEnd()
        || "+-*/^".indexOf(cursor.peek()) >= 0) {
      throw cursor
          .line()
          .error(
              ("'%1$s' needs a plain number, such as -1.5e-3, at '%2$s'. A formula goes on its own"
                      + " line: !%1$s=... for a constant, %1$s(0)=... for an initial value.")
                  .formatted(name, Cursor.shortened(word)));
    }
    return negative ? -value : value;
  }

  private void options(Cursor cursor) {
    while (skipSeparators(cursor)) {
      String name = Cursor.key(cursor.until("=,;"));
      if (!cursor.accept("=")) {
        continue;
      }
      String option = name.startsWith("trans") ? "trans" : name;
      if (option.equals("total") || option.equals("dt") || option.equals("trans")) {
        // A negative step asks XPPAUT to integrate backwards; only its size matters here.
        double size = Math.abs(value(option, cursor));
        if (size > 0) {
          definitions.options().put(option, size);
        }
      } else if (Cursor.key(cursor.until(",;")).startsWith("d") && name.startsWith("meth")) {
        throw cursor.line().refusal("meth=discrete", "a map, not a differential equation");
      }
    }
  }

  /** Whether more than a % comment is left. After a formula, % might be meant as mod. */
  private static boolean skipSeparators(Cursor cursor) {
    boolean skipped = true;
    while (skipped) {
      skipped = cursor.accept(",") || cursor.accept(";");
    }
    return !cursor.atEnd() && cursor.peek() != '%';
  }

  private void define(Kind kind, String name, List<String> arguments, Cursor cursor) {
    cursor.expect("=");
    Formula formula = FormulaParser.parse(cursor);
    definitions.add(new Definition(kind, name, arguments, formula, cursor.line()));
  }

  private void add(Kind kind, String name, double value, Line line) {
    definitions.add(new Definition(kind, name, List.of(), new Formula.Literal(value), line));
  }
}
