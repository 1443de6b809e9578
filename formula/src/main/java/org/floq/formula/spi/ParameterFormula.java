package org.floq.formula.spi;

import java.util.List;
import org.floq.formula.spi.Definition.Role;

/** Evaluates a formula from outside a model, in the model's parameters and constants. */
public final class ParameterFormula {
  private ParameterFormula() {}

  /** The value of the formula that fills a line. */
  public static double value(SourceLine line, SymbolTable definitions, double[] parameters) {
    Formula formula = FormulaParser.parse(new LineScanner(line));
    var graph = new ExpressionGraph();
    var resolver = new NameResolver(definitions, graph, new IndexEvaluator(graph, parameters));
    Expression node = resolver.formula(new Definition(Role.FIXED, "", List.of(), formula, line));
    if (node.degree() > 0 || node.timed()) {
      throw line.error("the formula may use parameters, but no variable and not t.");
    }
    return new CompiledFunction(graph, List.of(node)).values(0, new double[0], parameters)[0];
  }
}
