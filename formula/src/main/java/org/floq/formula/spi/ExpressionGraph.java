package org.floq.formula.spi;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * All the operations of a model, each held once however often it is written. Constants are folded,
 * and zeros and ones dropped, as nodes are made. Not for several threads at once.
 */
final class ExpressionGraph {
  /** Whole powers up to this one become products, which are faster and show their degree. */
  private static final int HIGHEST_PRODUCT = 16;

  private final List<Expression> nodes = new ArrayList<>();
  private final Map<Expression, Expression> known = new HashMap<>();
  private final List<double[]> tables = new ArrayList<>();

  Expression constant(double value) {
    return node(Operation.CONSTANT, value);
  }

  /** The time, or the variable or parameter with this index. */
  Expression input(Operation op, int index) {
    return node(op, index);
  }

  Expression apply(Operation op, Expression... operands) {
    boolean constant = true;
    for (Expression operand : operands) {
      constant &= operand.isConstant();
    }
    if (constant && op == Operation.ENTRY) {
      return constant(BasicFunctions.entry(operands[0].value(), operands[1].value(), tables()));
    }
    if (constant) {
      return constant(op.fold(operands));
    }
    Expression a = operands[0];
    Expression b = operands[operands.length - 1];
    return switch (op) {
      case ADD -> a.is(0) ? b : b.is(0) ? a : commuting(op, a, b);
      case SUBTRACT -> b.is(0) ? a : a.is(0) ? negate(b) : node(op, 0, a, b);
      case MULTIPLY -> product(a, b);
      case DAMPED_PRODUCT -> a.isConstant() || b.isConstant() ? product(a, b) : node(op, 0, a, b);
      case DIVIDE -> a.is(0) || b.is(1) ? a : node(op, 0, a, b);
      case NEGATE -> a.op() == Operation.NEGATE ? a.operands()[0] : node(op, 0, a);
      case POWER -> power(a, b);
      case IF -> operands[1] == b ? b : node(op, 0, operands);
      default -> node(op, 0, operands);
    };
  }

  Expression add(Expression a, Expression b) {
    return apply(Operation.ADD, a, b);
  }

  Expression subtract(Expression a, Expression b) {
    return apply(Operation.SUBTRACT, a, b);
  }

  Expression multiply(Expression a, Expression b) {
    return apply(Operation.MULTIPLY, a, b);
  }

  Expression divide(Expression a, Expression b) {
    return apply(Operation.DIVIDE, a, b);
  }

  Expression negate(Expression a) {
    return apply(Operation.NEGATE, a);
  }

  /** Keeps values for {@link Operation#ENTRY}, and returns their table's number. */
  int addTable(double[] values) {
    tables.add(values);
    return tables.size() - 1;
  }

  double[][] tables() {
    return tables.toArray(new double[0][]);
  }

  int size() {
    return nodes.size();
  }

  /** The nodes that the results need, each after its operands. */
  List<Expression> needed(List<Expression> results) {
    var needed = new BitSet();
    for (Expression result : results) {
      needed.set(result.id());
    }
    for (int id = needed.length() - 1; id >= 0; id = needed.previousSetBit(id - 1)) {
      for (Expression operand : nodes.get(id).operands()) {
        needed.set(operand.id());
      }
    }
    return needed.stream().mapToObj(nodes::get).toList();
  }

  /** For each distinct node of a list, the indices at which it stands there. */
  static Map<Expression, List<Integer>> places(List<Expression> results) {
    Map<Expression, List<Integer>> places = new HashMap<>();
    for (int i = 0; i < results.size(); i++) {
      places.computeIfAbsent(results.get(i), node -> new ArrayList<>(1)).add(i);
    }
    return places;
  }

  private Expression product(Expression a, Expression b) {
    if (a.is(0) || b.is(1)) {
      return a;
    }
    if (b.is(0) || a.is(1)) {
      return b;
    }
    return a.is(-1) ? negate(b) : b.is(-1) ? negate(a) : commuting(Operation.MULTIPLY, a, b);
  }

  private Expression power(Expression base, Expression exponent) {
    int n = (int) exponent.value();
    if (!exponent.is(n) || n < -HIGHEST_PRODUCT || n > HIGHEST_PRODUCT) {
      return node(Operation.POWER, 0, base, exponent);
    }
    if (n <= 0) {
      return n == 0 ? constant(1) : divide(constant(1), power(base, constant(-n)));
    }
    Expression half = power(base, constant(n / 2));
    return multiply(multiply(half, half), n % 2 == 0 ? constant(1) : base);
  }

  private Expression commuting(Operation op, Expression a, Expression b) {
    return a.id() < b.id() ? node(op, 0, a, b) : node(op, 0, b, a);
  }

  private Expression node(Operation op, double value, Expression... operands) {
    var node = Expression.of(nodes.size(), op, value, operands);
    Expression earlier = known.get(node);
    if (earlier != null) {
      return earlier;
    }
    if (nodes.size() == FormulaLimits.OPERATIONS) {
      throw new FormulaLimits.Exceeded(
          FormulaLimits.OPERATIONS, "operations, its derivatives included");
    }
    known.put(node, node);
    nodes.add(node);
    return node;
  }
}
