package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  /** The numerical options that floq uses, by their lower-case names. */
  final Map<String, Double> options = new LinkedHashMap<>();

  private int constraints;

  StatementParser(List<SourceLine> lines) {
    lines.forEach(line -> read(new LineScanner(line)));
  }

  private void read(LineScanner scanner) {
    if (scanner.accept("@")) {
      options(scanner);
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
    while (skipSeparators(scanner)) {
      if (scanner.atNumber()) {
        throw scanner.expected("a name (decimals take a point, not a comma)");
      }
      String name = scanner.name();
      if (role == Role.INITIAL) {
        scanner.accept("(0)");
      }
      add(role, name, scanner.accept("=") ? value(name, scanner) : 0, scanner.line());
    }
  }

  /** XPPAUT reads 8/3 here as 8, so a formula is refused rather than read either way. */
  private static double value(String name, LineScanner scanner) {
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

  private void options(LineScanner scanner) {
    while (skipSeparators(scanner)) {
      String name = LineScanner.key(scanner.until("=,;"));
      if (!scanner.accept("=")) {
        continue;
      }
      String option = name.startsWith("trans") ? "trans" : name;
      if (option.equals("total") || option.equals("dt") || option.equals("trans")) {
        // A negative step asks XPPAUT to integrate backwards; only its size matters here.
        double size = Math.abs(value(option, scanner));
        if (size > 0) {
          options.put(option, size);
        }
      } else if (LineScanner.key(scanner.until(",;")).startsWith("d") && name.startsWith("meth")) {
        throw scanner.line().refusal("meth=discrete", "a map, not a differential equation");
      }
    }
  }

  /** Whether more than a % comment is left. After a formula, % might be meant as mod. */
  private static boolean skipSeparators(LineScanner scanner) {
    boolean skipped = true;
    while (skipped) {
      skipped = scanner.accept(",") || scanner.accept(";");
    }
    return !scanner.atEnd() && scanner.peek() != '%';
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
