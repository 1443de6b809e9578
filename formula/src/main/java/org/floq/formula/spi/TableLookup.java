package org.floq.formula.spi;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.floq.formula.spi.Formula.Interpolation;

/**
 * A table's value as nodes, with XPPAUT's interpolation. Past either end, every kind of table goes
 * on along the line through its last two points.
 */
final class TableLookup {
  private final ExpressionGraph graph;

  /** For each list, the graph's tables of its cells' coefficients, the constant term first. */
  private final Map<Formula.Listed, int[]> columns = new IdentityHashMap<>();

  TableLookup(ExpressionGraph graph) {
    this.graph = graph;
  }

  /**
   * A formula's table at x. The formula is evaluated at the two points around x, so the value
   * follows the parameters and has exact derivatives in them.
   */
  Expression sampled(TableGrid grid, UnaryOperator<Expression> formula, Expression x) {
    Expression position = position(grid, x);
    Expression cell = cell(grid, position);
    Expression left = formula.apply(point(grid, cell));
    Expression right = formula.apply(point(grid, graph.add(cell, graph.constant(1))));
    return graph.add(
        left, graph.multiply(graph.subtract(right, left), graph.subtract(position, cell)));
  }

  Expression listed(Formula.Listed table, Expression x) {
    int[] coefficients = columns.computeIfAbsent(table, this::store);
    Expression position = position(table.grid(), x);
    Expression cell = cell(table.grid(), position);
    Expression within = graph.subtract(position, cell);
    Expression value = graph.constant(0);
    for (int power = coefficients.length - 1; power >= 0; power--) {
      value = graph.add(entry(coefficients[power], cell), graph.multiply(within, value));
    }
    if (table.interpolation() != Interpolation.STEP) {
      return value;
    }
    // XPPAUT rounds the position towards zero, so the first step reaches one cell below the table.
    Expression inside =
        graph.apply(
            Operation.AND,
            graph.apply(Operation.GREATER, position, graph.constant(-1)),
            graph.apply(Operation.LESS, position, graph.constant(table.grid().count() - 1)));
    // The floor marks each step as a place where the right-hand side may jump.
    Expression step =
        entry(coefficients[0], cell(table.grid(), graph.apply(Operation.FLOOR, position)));
    return graph.apply(Operation.IF, inside, step, value);
  }

  /** x in spacings from the first point. */
  private Expression position(TableGrid grid, Expression x) {
    return graph.divide(
        graph.subtract(x, graph.constant(grid.low())), graph.constant(grid.spacing()));
  }

  private Expression cell(TableGrid grid, Expression position) {
    return graph.apply(Operation.CELL, position, graph.constant(grid.count() - 2));
  }

  private Expression point(TableGrid grid, Expression index) {
    return graph.add(
        graph.multiply(graph.constant(grid.spacing()), index), graph.constant(grid.low()));
  }

  private Expression entry(int table, Expression cell) {
    return graph.apply(Operation.ENTRY, graph.constant(table), cell);
  }

  /**
   * In a cubic table, each cell but the outer two has the cubic through the four nearest points.
   */
  private int[] store(Formula.Listed table) {
    List<Double> y = table.values();
    boolean cubic = table.interpolation() == Interpolation.CUBIC;
    int cells = y.size() - 1;
    double[][] coefficients = new double[cubic ? 4 : 2][cells];
    for (int i = 0; i < cells; i++) {
      coefficients[0][i] = y.get(i);
      coefficients[1][i] = y.get(i + 1) - y.get(i);
      if (cubic && i > 0 && i < cells - 1) {
        coefficients[2][i] = (y.get(i + 1) + y.get(i - 1)) / 2 - y.get(i);
        coefficients[3][i] = (y.get(i) - y.get(i + 1)) / 2 + (y.get(i + 2) - y.get(i - 1)) / 6;
        coefficients[1][i] -= coefficients[2][i] + coefficients[3][i];
      }
    }
    return Arrays.stream(coefficients).mapToInt(graph::addTable).toArray();
  }
}
