package org.floq.formula.spi;

import java.util.List;
import java.util.StringJoiner;

/** A formula as it is written, before its names are looked up. */
public sealed interface Formula {
  /** A number. */
  record Literal(double value) implements Formula {}

  /** A variable, a parameter, an argument or any other name without arguments. */
  record Name(String name) implements Formula {}

  /** A function's value. Negation, not, if and sum are calls too. */
  record Call(String name, List<Formula> arguments) implements Formula {}

  /** Operators of one precedence, applied from the left. Flat, so that long sums stay shallow. */
  record Chain(List<Formula> operands, List<Operation> operators) implements Formula {}

  /** A spelling that does not depend on spaces, letter case or spare parentheses. */
  default String spelling() {
    if (this instanceof Literal literal) {
      double value = literal.value;
      boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
      return whole ? Long.toString((long) value) : Double.toString(value);
    } else if (this instanceof Call call) {
      StringJoiner list = new StringJoiner(",", LineScanner.key(call.name) + "(", ")");
      for (Formula argument : call.arguments) {
        list.add(argument.spelling());
      }
      return list.toString();
    } else if (this instanceof Chain chain) {
      var out = new StringBuilder();
      for (int i = 0; i < chain.operands.size(); i++) {
        Formula operand = chain.operands.get(i);
        boolean prefixed = operand instanceof Call call && List.of("-", "not").contains(call.name);
        out.append(i == 0 ? "" : chain.operators.get(i - 1).spelling());
        out.append(
            prefixed || operand instanceof Chain
                ? "(" + operand.spelling() + ")"
                : operand.spelling());
      }
      return out.toString();
    }
    return LineScanner.key(((Name) this).name);
  }
}
