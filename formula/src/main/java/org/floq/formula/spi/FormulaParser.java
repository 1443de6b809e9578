package org.floq.formula.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses a formula with XPPAUT's three levels of precedence, each of which groups from the left:
 * {@code + - |}, then {@code * / &} with negation and not, then powers and comparisons.
 */
public final class FormulaParser {
  private static final Operation[][] LEVELS = {
    {Operation.ADD, Operation.SUBTRACT, Operation.OR},
    {Operation.MULTIPLY, Operation.DIVIDE, Operation.AND},
    {
      Operation.POWER,
      Operation.AT_MOST,
      Operation.AT_LEAST,
      Operation.LESS,
      Operation.GREATER,
      Operation.EQUAL,
      Operation.UNEQUAL
    }
  };
  private static final int TIGHTEST = LEVELS.length - 1;

  private static final Map<String, String> REFUSED =
      Map.of(
          "delay", "a delay equation",
          "del_shft", "a delay equation",
          "ran", "a random number",
          "normal", "a random number",
          "poisson", "a random number",
          "hom_bcs", "a boundary condition",
          "ishift", "an address of a variable",
          "set", "an assignment inside a formula");

  private final LineScanner scanner;
  private int nesting;

  /** Whether the operand that starts here follows + - * or /. */
  private boolean afterArithmetic;

  private FormulaParser(LineScanner scanner) {
    this.scanner = scanner;
  }

  /** The formula that fills the rest of the line. */
  public static Formula parse(LineScanner scanner) {
    Formula formula = new FormulaParser(scanner).level(0);
    scanner.accept(";");
    if (scanner.peek() == ')') {
      throw scanner.error("a ')' has no '('.");
    }
    if (!scanner.atEnd()) {
      throw scanner.expected("an operator such as *, or the end of the line,");
    }
    return formula;
  }

  private Formula level(int level) {
    boolean inArithmetic = afterArithmetic;
    Formula first = operand(level);
    Operation operator = operator(level);
    if (operator == null) {
      return first;
    }
    List<Formula> operands = new ArrayList<>(List.of(first));
    List<Operation> operators = new ArrayList<>();
    for (; operator != null; operator = operator(level)) {
      operators.add(operator);
      afterArithmetic = operator != Operation.OR && operator != Operation.AND;
      operands.add(operand(level));
      if (level == TIGHTEST
          && operator != Operation.POWER
          && (inArithmetic || "+-*/^<>=!".indexOf(scanner.peek()) >= 0)) {
        throw scanner.error(
            ("XPPAUT applies '%1$s' before the arithmetic beside it, so that a+b%1$sc means"
                    + " a+(b%1$sc). Add parentheses to say which you mean, as in (a+b)%1$sc.")
                .formatted(operator.spelling()));
      }
    }
    return new Formula.Chain(operands, operators);
  }

  private @Nullable Operation operator(int level) {
    if (level == TIGHTEST && scanner.accept("**")) {
      return Operation.POWER;
    }
    for (Operation operator : LEVELS[level]) {
      if (scanner.accept(operator.spelling())) {
        return operator;
      }
    }
    return null;
  }

  private Formula operand(int level) {
    if (level == 0) {
      return level(1);
    }
    boolean negated = scanner.accept("-");
    boolean inverted = !negated && level < TIGHTEST && scanner.acceptWord("not");
    if (!negated && !inverted && !scanner.accept("+")) {
      return level == TIGHTEST ? primary() : level(TIGHTEST);
    }
    afterArithmetic |= negated;
    deeper();
    Formula operand = operand(level);
    nesting--;
    return negated || inverted
        ? new Formula.Call(negated ? "-" : "not", List.of(operand))
        : operand;
  }

  private Formula primary() {
    if (scanner.atNumber()) {
      return new Formula.Literal(scanner.number());
    }
    if (scanner.peek() == '(') {
      return arguments("(", 1).get(0);
    }
    if (!scanner.atName()) {
      throw scanner.expected("a number, a name or '('");
    }
    String name = scanner.name();
    String key = LineScanner.key(name);
    if (scanner.accept("'")) {
      if (!key.equals("i")) {
        throw scanner.error(
            "%s' cannot stand in a formula. Name its right-hand side and use that name."
                .formatted(name));
      }
      return new Formula.Name("i'");
    }
    if (scanner.peek() != '(') {
      return new Formula.Name(name);
    }
    String reason = REFUSED.get(key);
    if (reason != null) {
      throw scanner.line().refusal(key, reason);
    }
    return switch (key) {
      case "if" -> phrase(key, 1, "then", "else");
      case "sum" -> phrase(key, 2, "of");
      default -> new Formula.Call(name, arguments(name, 0));
    };
  }

  /** if(a)then(b)else(c) and sum(a,b)of(c), as calls with three arguments. */
  private Formula phrase(String name, int count, String... words) {
    List<Formula> parts = arguments(name, count);
    for (String word : words) {
      if (!scanner.acceptWord(word)) {
        throw scanner.expected("'" + word + "(...)' to go with '" + name + "'");
      }
      parts.addAll(arguments(word, 1));
    }
    return new Formula.Call(name, parts);
  }

  /** A list in parentheses, of the given length or, with 0, of any. */
  private List<Formula> arguments(String owner, int count) {
    scanner.expect("(");
    deeper();
    List<Formula> arguments = new ArrayList<>();
    do {
      afterArithmetic = false;
      arguments.add(level(0));
    } while (arguments.size() != count && scanner.accept(","));
    if (arguments.size() < count) {
      throw scanner.expected("',' and the next argument of '" + owner + "'");
    }
    scanner.expect(")");
    nesting--;
    return arguments;
  }

  private void deeper() {
    if (++nesting > FormulaLimits.NESTING) {
      throw scanner.error(
          "the formula is nested deeper than the limit of %s. Give names to its parts."
              .formatted(FormulaLimits.NESTING));
    }
  }
}
