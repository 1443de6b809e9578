package org.floq.formula.spi;

import java.util.List;
import org.floq.formula.internal.Operation;

/** A formula as it is written, before its names are looked up. */
public sealed interface Formula {
  /** Appends a spelling that does not depend on spaces, letter case or spare parentheses. */
  void print(StringBuilder out);

  /** A number. */
  record Literal(double value) implements Formula {
    @Override
    public void print(StringBuilder out) {
      if (value == Math.rint(value) && Math.abs(value) < 1e15) {
        out.append((long) value);
      } else {
        out.append(value);
      }
    }
  }

  /** A variable, a parameter, an argument or any other name without arguments. */
  record Name(String name) implements Formula {
    @Override
    public void print(StringBuilder out) {
      out.append(LineScanner.key(name));
    }
  }

  /** A function's value. Negation, not, if and sum are calls too. */
  record Call(String name, List<Formula> arguments) implements Formula {
    @Override
    public void print(StringBuilder out) {
      out.append(LineScanner.key(name)).append('(');
      for (int i = 0; i < arguments.size(); i++) {
        arguments.get(i).print(out.append(i == 0 ? "" : ","));
      }
      out.append(')');
    }
  }

  /** Operators of one precedence, applied from the left. Flat, so that long sums stay shallow. */
  record Chain(List<Formula> operands, List<Operation> operators) implements Formula {
    @Override
    public void print(StringBuilder out) {
      for (int i = 0; i < operands.size(); i++) {
        boolean nested =
            operands.get(i) instanceof Chain
                || (operands.get(i) instanceof Call call
                    && (call.name().equals("-") || call.name().equals("not")));
        out.append(i == 0 ? "" : operators.get(i - 1).spelling()).append(nested ? "(" : "");
        operands.get(i).print(out);
        out.append(nested ? ")" : "");
      }
    }
  }
}
