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

  /** The body of a table's function: {@code formula} at the grid's values of t, joined by lines. */
  record Sampled(TableGrid grid, Formula formula) implements Formula {}

  /** The body of a table's function: a value for each point of the grid. */
  record Listed(TableGrid grid, Interpolation interpolation, List<Double> values)
      implements Formula {}

  /** What a table gives between its points. */
  enum Interpolation {
    LINEAR,
    STEP,
    CUBIC
  }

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
    } else if (this instanceof Sampled table) {
      return "table of " + table.grid.spelling() + ": " + table.formula.spelling();
    } else if (this instanceof Listed table) {
      long checksum = 0;
      for (double value : table.values) {
        checksum =
            Long.rotateLeft(checksum + Double.doubleToLongBits(value), 29) * 0x9E3779B97F4A7C15L;
      }
      return "%s table of %s, with checksum %x"
          .formatted(LineScanner.key(table.interpolation.name()), table.grid.spelling(), checksum);
    }
    return LineScanner.key(((Name) this).name);
  }
}
