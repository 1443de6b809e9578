package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses a formula with XPPAUT's three levels of precedence, each of which groups from the left:
 * {@code + - |}, then {@code * / &} with negation and not, then powers and comparisons.
 */
final class FormulaParser {
  private static final Op[][] LEVELS = {
    {Op.ADD, Op.SUBTRACT, Op.OR},
    {Op.MULTIPLY, Op.DIVIDE, Op.AND},
    {Op.POWER, Op.AT_MOST, Op.AT_LEAST, Op.LESS, Op.GREATER, Op.EQUAL, Op.UNEQUAL}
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

  private final Cursor cursor;
  private int nesting;

  /** Whether the operand that starts here follows + - * or /. */
  private boolean afterArithmetic;

  private FormulaParser(Cursor cursor) {
    this.cursor = cursor;
  }

  /** The formula that fills the rest of the line. */
  static Formula parse(Cursor cursor) {
    Formula formula = new FormulaParser(cursor).level(0);
    cursor.accept(";");
    if (cursor.peek() == ')') {
      throw cursor.line().error("a ')' has no '('.");
    }
    if (!cursor.atEnd()) {
      throw cursor.expected("an operator such as *, or the end of the line,");
    }
    return formula;
  }

  private Formula level(int level) {
    boolean inArithmetic = afterArithmetic;
    Formula first = operand(level);
    Op operator = operator(level);
    if (operator == null) {
      return first;
    }
    List<Formula> operands = new ArrayList<>(List.of(first));
    List<Op> operators = new ArrayList<>();
    for (; operator != null; operator = operator(level)) {
      operators.add(operator);
      afterArithmetic = operator != Op.OR && operator != Op.AND;
      operands.add(operand(level));
      if (level == TIGHTEST
          && operator != Op.POWER
          && (inArithmetic || "+-*/^<>=!".indexOf(cursor.peek()) >= 0)) {
        throw cursor
            .line()
            .error(
                ("XPPAUT applies '%1$s' before the arithmetic beside it, so that a+b%1$sc means"
                        + " a+(b%1$sc). Add parentheses to say which you mean, as in (a+b)%1$sc.")
                    .formatted(operator.spelling()));
      }
    }
    return new Formula.Chain(operands, operators);
  }

  private @Nullable Op operator(int level) {
    if (level == TIGHTEST && cursor.accept("**")) {
      return Op.POWER;
    }
    for (Op operator : LEVELS[level]) {
      if (cursor.accept(operator.spelling())) {
        return operator;
      }
    }
    return null;
  }

  private Formula operand(int level) {
    if (level == 0) {
      return level(1);
    }
    boolean negated = cursor.accept("-");
    boolean inverted = !negated && level < TIGHTEST && cursor.acceptWord("not");
    if (!negated && !inverted && !cursor.accept("+")) {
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
    if (cursor.atNumber()) {
      return new Formula.Literal(cursor.number());
    }
    if (cursor.peek() == '(') {
      return arguments("(", 1).get(0);
    }
    if (!cursor.atName()) {
      throw cursor.expected("a number, a name or '('");
    }
    String name = cursor.name();
    String key = Cursor.key(name);
    if (cursor.accept("'")) {
      if (!key.equals("i")) {
        throw cursor
            .line()
            .error(
                "%s' cannot stand in a formula. Name its right-hand side and use that name."
                    .formatted(name));
      }
      return new Formula.Name("i'");
    }
    if (cursor.peek() != '(') {
      return new Formula.Name(name);
    }
    String reason = REFUSED.get(key);
    if (reason != null) {
      throw cursor.line().refusal(key, reason);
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
      if (!cursor.acceptWord(word)) {
        throw cursor.expected("'" + word + "(...)' to go with '" + name + "'");
      }
      parts.addAll(arguments(word, 1));
    }
    return new Formula.Call(name, parts);
  }

  /** A list in parentheses, of the given length or, with 0, of any. */
  private List<Formula> arguments(String owner, int count) {
    cursor.expect("(");
    deeper();
    List<Formula> arguments = new ArrayList<>();
    do {
      afterArithmetic = false;
      arguments.add(level(0));
    } while (arguments.size() != count && cursor.accept(","));
    if (arguments.size() < count) {
      throw cursor.expected("',' and the next argument of '" + owner + "'");
    }
    cursor.expect(")");
    nesting--;
    return arguments;
  }

  private void deeper() {
    if (++nesting > Limits.NESTING) {
      throw cursor
          .line()
          .error(
              "the formula is nested deeper than the limit of %s. Give names to its parts."
                  .formatted(Limits.NESTING));
    }
  }
}
