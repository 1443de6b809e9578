package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.List;
import org.floq.core.spi.input.NameMatcher;
import org.floq.formula.spi.Definition;
import org.floq.formula.spi.Definition.Role;
import org.floq.formula.spi.Formula;
import org.floq.formula.spi.FormulaParser;
import org.floq.formula.spi.LineScanner;
import org.floq.formula.spi.SourceLine;
import org.floq.formula.spi.SymbolTable;

/** Tells the kinds of statement apart and collects what they define. */
final class StatementParser {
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

  final SymbolTable definitions = new SymbolTable(NameMatcher::suggestion);

  final OdeOptions options;

  private int constraints;

  StatementParser(List<SourceLine> lines, OdeWarnings warnings) {
    options = new OdeOptions(warnings);
    lines.forEach(line -> read(new LineScanner(line)));
    options.resolve(definitions);
  }

  private void read(LineScanner scanner) {
    if (scanner.accept("@")) {
      options.read(scanner);
    } else if (scanner.accept("!")) {
      define(Role.DERIVED, scanner.name(), List.of(), scanner);
    } else if (scanner.atNumber()) {
      if (scanner.number() != 0 || scanner.peek() != '=') {
        throw scanner.error(
            "a statement cannot start with a number, except 0=. If the file is in XPPAUT's"
                + " oldest format, convert it with xppaut -convert.");
      }
      define(Role.CONSTRAINT, Integer.toString(++constraints), List.of(), scanner);
    } else if (scanner.atName()) {
      named(scanner.name(), scanner);
    } else {
      throw scanner.expected("a statement such as x'=... or par a=1");
    }
  }

  private void named(String name, LineScanner scanner) {
    if (scanner.peek() == '=') {
      define(Role.FIXED, name, List.of(), scanner);
    } else if (scanner.accept("'")) {
      if (scanner.peek() == '\'') {
        throw scanner.error(
            "equations must be of first order. Write %1$s'=v and v'=... in place of %1$s''."
                .formatted(name));
      }
      define(Role.VARIABLE, name, List.of(), scanner);
    } else if (scanner.accept("/")) {
      if (name.length() < 2
          || LineScanner.key(name).charAt(0) != 'd'
          || !scanner.acceptWord("dt")) {
        throw scanner.error("a derivative is written dx/dt=... or x'=...");
      }
      define(Role.VARIABLE, name.substring(1), List.of(), scanner);
    } else if (scanner.line().text().contains("=") && scanner.accept("(")) {
      parenthesised(name, scanner);
    } else {
      command(name, scanner);
    }
  }

  /** An initial value x(0), a map x(t+1) or a function. */
  private void parenthesised(String name, LineScanner scanner) {
    if (scanner.atNumber()) {
      if (scanner.number() != 0) {
        throw scanner.error("an initial value is written " + name + "(0)=...");
      }
      scanner.expect(")");
      define(Role.INITIAL, name, List.of(), scanner);
      return;
    }
    List<String> arguments = new ArrayList<>();
    do {
      String argument = LineScanner.key(scanner.name());
      if (argument.equals("t") && scanner.peek() == '+') {
        throw scanner.line().refusal(name + "(t+1)", "a map, not a differential equation");
      }
      if (arguments.contains(argument) || arguments.size() == OdeLimits.ARGUMENTS) {
        throw scanner.error(
            "the arguments of '%s' must have different names, up to a limit of %s."
                .formatted(name, OdeLimits.ARGUMENTS));
      }
      arguments.add(argument);
    } while (scanner.accept(","));
    scanner.expect(")");
    define(Role.FUNCTION, name, arguments, scanner);
  }

  private void command(String word, LineScanner scanner) {
    SourceLine line = scanner.line();
    String command = spelledOut(word, line);
    switch (command) {
      case "par" -> numbers(Role.PARAMETER, scanner);
      case "number" -> numbers(Role.NUMBER, scanner);
      case "init" -> numbers(Role.INITIAL, scanner);
      case "aux" -> define(Role.AUXILIARY, label(scanner), List.of(), scanner);
      case "solv" -> {
        String name = scanner.name();
        if (scanner.atEnd()) {
          add(Role.ALGEBRAIC, name, 0, line);
        } else {
          define(Role.ALGEBRAIC, name, List.of(), scanner);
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

  private static String spelledOut(String word, SourceLine line) {
    List<String> known = new ArrayList<>(List.of("done"));
    String key = LineScanner.key(word);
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
  private static String label(LineScanner scanner) {
    String label = scanner.checked(scanner.until("="));
    if (label.isEmpty() || !label.equals(LineScanner.printable(label))) {
      throw scanner.error("aux needs a name and a formula, as in aux energy=x^2+y^2.");
    }
    return label;
  }

  /** a=1, b=2 c = 3, d: a name alone is 0. */
  private void numbers(Role role, LineScanner scanner) {
    while (NumberList.skipSeparators(scanner)) {
      if (scanner.atNumber()) {
        throw scanner.expected("a name (decimals take a point, not a comma)");
      }
      String name = scanner.name();
      if (role == Role.INITIAL) {
        scanner.accept("(0)");
      }
      add(role, name, scanner.accept("=") ? NumberList.value(name, scanner) : 0, scanner.line());
    }
  }

  private void define(Role role, String name, List<String> arguments, LineScanner scanner) {
    scanner.expect("=");
    Formula formula = FormulaParser.parse(scanner);
    definitions.add(new Definition(role, name, arguments, formula, scanner.line()));
  }

  private void add(Role role, String name, double value, SourceLine line) {
    definitions.add(new Definition(role, name, List.of(), new Formula.Literal(value), line));
  }
}
