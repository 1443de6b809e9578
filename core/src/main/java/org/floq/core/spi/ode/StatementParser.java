package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.floq.core.spi.input.NameMatcher;
import org.floq.formula.spi.Definition;
import org.floq.formula.spi.Definition.Role;
import org.floq.formula.spi.Formula;
import org.floq.formula.spi.FormulaParser;
import org.floq.formula.spi.LineScanner;
import org.floq.formula.spi.SourceLine;
import org.floq.formula.spi.SymbolTable;
import org.floq.formula.spi.TableGrid;

/** Tells the kinds of statement apart and collects what they define. */
final class StatementParser {
  /** What may follow a number in a list: a unit, or a full stop. */
  private static final String UNIT = "\\p{L}+|\\.";

  final SymbolTable definitions = new SymbolTable(NameMatcher::suggestion);

  final OdeOptions options;

  private final OdeWarnings warnings;
  private final TableFiles tables;
  private final List<Definition> auxiliaries = new ArrayList<>();
  private int constraints;

  StatementParser(List<SourceLine> lines, TableFiles tables, OdeWarnings warnings) {
    this.tables = tables;
    this.warnings = warnings;
    options = new OdeOptions(warnings);
    lines.forEach(line -> read(new LineScanner(line)));
    addAuxiliaries();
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
      initialValue(name, scanner);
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
    Command command =
        Command.of(LineScanner.key(word))
            .filter(
                found ->
                    line.text().length() == word.length()
                        || line.text().charAt(word.length()) == ' '
                        || found.isSpelled(LineScanner.key(word)))
            .orElseThrow(
                () ->
                    line.error(
                        "'%s' is not a command, and no = or ' follows it. Start a comment with #."
                            .formatted(word)));
    String spelling = command.spelling();
    switch (command) {
      case PAR -> numbers(Role.PARAMETER, scanner);
      case NUMBER -> numbers(Role.NUMBER, scanner);
      case INIT -> numbers(Role.INITIAL, scanner);
      case AUX -> auxiliaries.add(definition(Role.AUXILIARY, label(scanner), List.of(), scanner));
      case SOLV -> {
        String name = scanner.name();
        if (scanner.atEnd()) {
          add(Role.ALGEBRAIC, name, 0, line);
        } else {
          define(Role.ALGEBRAIC, name, List.of(), scanner);
        }
      }
      case TABLE -> {
        String name = scanner.name();
        definitions.add(new Definition(Role.FUNCTION, name, List.of("t"), table(scanner), line));
      }
      case OPTIONS ->
          warnings.add(line, "the file of options is passed over. Write them on @ lines.");
      case WIENER -> throw line.refusal(spelling, "noise");
      case GLOBAL -> throw line.refusal(spelling, "a jump in the state");
      case MARKOV -> throw line.refusal(spelling, "a random process");
      case VOLTERRA -> throw line.refusal(spelling, "a Volterra integral equation");
      case SPECIAL -> throw line.refusal(spelling, "a sum over a table; sum()of() works");
      case EXPORT, GROUP -> throw line.refusal(spelling, "code outside the formulas");
      default -> {
        // set, bdry, only and end do not change the equations.
      }
    }
  }

  /** What follows a table's name: "% count low high formula", or a file's name. */
  private Formula table(LineScanner scanner) {
    if (scanner.accept("%")) {
      double count = tableNumber(scanner);
      double low = tableNumber(scanner);
      TableGrid grid = TableFiles.grid(count, low, tableNumber(scanner), scanner.line());
      return new Formula.Sampled(grid, FormulaParser.parse(scanner));
    }
    if (scanner.accept("@")) {
      throw scanner.line().refusal("table @", "a table of two arguments, which XPPAUT lacks too");
    }
    String[] quoted = scanner.line().text().split("\"", -1);
    String file = scanner.at("\"") ? quoted[1] : scanner.until("\"");
    if (file.isEmpty()) {
      throw scanner.error("write 'table NAME FILE', or 'table NAME % COUNT LOW HIGH FORMULA'.");
    }
    return tables.read(file, scanner.line());
  }

  private static double tableNumber(LineScanner scanner) {
    String word = scanner.until("");
    var digits = new LineScanner(scanner.line().withText(word));
    double sign = !digits.accept("+") && digits.accept("-") ? -1 : 1;
    double value = digits.atNumber() ? digits.number() : Double.NaN;
    if (Double.isNaN(value) || !digits.atEnd()) {
      throw scanner.error(
          "in 'table NAME %% COUNT LOW HIGH FORMULA' the three numbers must be plain, unlike '%s'."
              .formatted(LineScanner.shortened(word)));
    }
    return sign * value;
  }

  /**
   * XPPAUT gives each aux line a column, whatever its name. A line that is repeated counts once,
   * and another quantity under the name of an earlier one, or of a variable, gets a number.
   */
  private void addAuxiliaries() {
    Map<String, String> formulas = new HashMap<>();
    for (Definition variable : definitions.of(Role.VARIABLE, Role.ALGEBRAIC)) {
      formulas.put(variable.key(), variable.key());
    }
    Set<String> written = auxiliaries.stream().map(Definition::key).collect(Collectors.toSet());
    Set<List<String>> seen = new HashSet<>();
    Map<String, Integer> copies = new HashMap<>();
    for (Definition auxiliary : auxiliaries) {
      String formula = auxiliary.formula().spelling();
      if (!seen.add(List.of(auxiliary.key(), formula))) {
        continue;
      }
      String earlier = formulas.putIfAbsent(auxiliary.key(), formula);
      String name = auxiliary.name();
      if (earlier != null && !earlier.equals(formula)) {
        do {
          name = auxiliary.name() + "_" + (1 + copies.merge(auxiliary.key(), 1, Integer::sum));
        } while (written.contains(LineScanner.key(name))
            || definitions.value(LineScanner.key(name)) != null);
        warnings.add(
            auxiliary.line(),
            "the name '%s' is taken, so this aux quantity is called '%s'."
                .formatted(auxiliary.name(), name));
      }
      definitions.add(
          new Definition(Role.AUXILIARY, name, List.of(), auxiliary.formula(), auxiliary.line()));
    }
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
      String name = scanner.until("=,;");
      if (role == Role.INITIAL && name.endsWith("(0)")) {
        name = name.substring(0, name.length() - "(0)".length());
      }
      if (!name.matches(ProseFilter.NAME)) {
        passOver(name, role, scanner);
        continue;
      }
      if (role == Role.INITIAL) {
        scanner.accept("(0)");
      }
      double value = scanner.accept("=") ? NumberList.value(name, scanner, UNIT, warnings) : 0;
      add(role, scanner.checked(name), value, scanner.line());
    }
  }

  /** XPPAUT takes any word in a list for a constant's name, even one that no formula can use. */
  private void passOver(String word, Role role, LineScanner scanner) {
    String shown = LineScanner.shortened(word);
    if (word.isEmpty() || role == Role.INITIAL) {
      throw scanner.error("expected a name at '%s'.".formatted(word.isEmpty() ? "=" : shown));
    }
    if (scanner.accept("=")) {
      scanner.until(",;");
    }
    String advice =
        word.endsWith("(0)") ? "An initial value goes on an init line." : "It is not a name.";
    warnings.add(scanner.line(), "'%s' is passed over, as in XPPAUT. %s".formatted(shown, advice));
  }

  /** After x(0). Of "x(0)=1, y(0)=2", XPPAUT reads only the first number. */
  private void initialValue(String name, LineScanner scanner) {
    String text = scanner.rest().replaceFirst("^= *", "");
    String number = NumberList.leadingNumber(text);
    if (number.isEmpty() || !text.substring(number.length()).matches("[ ,;]++\\p{L}.*=.*")) {
      define(Role.INITIAL, name, List.of(), scanner);
      return;
    }
    add(Role.INITIAL, name, Double.parseDouble(number), scanner.line());
    warnings.add(
        scanner.line(),
        "what follows %s(0)=%s is passed over, as in XPPAUT. A list goes on an init line."
            .formatted(name, LineScanner.shortened(number)));
  }

  private void define(Role role, String name, List<String> arguments, LineScanner scanner) {
    definitions.add(definition(role, name, arguments, scanner));
  }

  private static Definition definition(
      Role role, String name, List<String> arguments, LineScanner scanner) {
    scanner.expect("=");
    return new Definition(role, name, arguments, FormulaParser.parse(scanner), scanner.line());
  }

  private void add(Role role, String name, double value, SourceLine line) {
    definitions.add(new Definition(role, name, List.of(), new Formula.Literal(value), line));
  }
}
