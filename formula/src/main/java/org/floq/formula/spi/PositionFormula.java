package org.floq.formula.spi;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.floq.formula.spi.Definition.Role;

/** A compiled formula in x, y, t and some parameters. Safe on several threads. */
public final class PositionFormula {
  private final Set<String> names = new HashSet<>();
  private final CompiledFunction function;

  /**
   * Compiles the formula that fills a line.
   *
   * @param suggest words the advice for an unknown name, given the names that are known
   * @throws FormulaException if it cannot be used
   */
  public PositionFormula(
      SourceLine line, List<String> parameters, BiFunction<String, List<String>, String> suggest) {
    SymbolTable table = new SymbolTable(suggest);
    Formula zero = new Formula.Literal(0);
    List.of("x", "y")
        .forEach(name -> table.add(new Definition(Role.VARIABLE, name, List.of(), zero, line)));
    parameters.forEach(
        name -> table.add(new Definition(Role.PARAMETER, name, List.of(), zero, line)));
    Formula formula = FormulaParser.parse(new LineScanner(line));
    collectNames(formula, line);
    var graph = new ExpressionGraph();
    var resolver =
        new NameResolver(table, graph, new IndexEvaluator(graph, table.parameterValues()));
    Expression node = resolver.formula(new Definition(Role.FIXED, "", List.of(), formula, line));
    function = new CompiledFunction(graph, List.of(node));
  }

  /** Whether it is written with this name, in any letter case. */
  public boolean uses(String name) {
    return names.contains(LineScanner.key(name));
  }

  /** The parameters' values are in the order of their names. */
  public double at(double x, double y, double time, double[] parameters) {
    return function.values(time, new double[] {x, y}, parameters)[0];
  }

  private void collectNames(Formula whole, SourceLine line) {
    List<Formula> open = new ArrayList<>(List.of(whole));
    while (!open.isEmpty()) {
      Formula formula = open.remove(open.size() - 1);
      if (formula instanceof Formula.Name name) {
        names.add(LineScanner.key(name.name()));
      } else if (formula instanceof Formula.Chain chain) {
        open.addAll(chain.operands());
      } else if (formula instanceof Formula.Call call) {
        if (List.of("sum", "shift").contains(LineScanner.key(call.name()))) {
          throw line.error("'" + call.name() + "' cannot be used here. Write its terms out.");
        }
        open.addAll(call.arguments());
      }
    }
  }
}
