package org.floq.formula.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.floq.formula.spi.Definition.Role;

/** The initial state, whose formulas may use parameters and other variables' initial values. */
final class InitialValues {
  private static final int LONGEST_CHAIN = 100;

  /** By variable, the last statement that gives its value, or else its own. */
  private final List<Definition> sources;

  private final CompiledFunction program;

  InitialValues(SymbolTable definitions, NameResolver resolver, ExpressionGraph graph) {
    sources = definitions.of(Role.VARIABLE, Role.ALGEBRAIC);
    List<String> variables = SymbolTable.names(sources);
    List<Expression> values = new ArrayList<>();
    for (Definition variable : sources) {
      values.add(variable.role() == Role.VARIABLE ? graph.constant(0) : resolver.formula(variable));
    }
    for (Definition initial : definitions.of(Role.INITIAL)) {
      Definition target = definitions.value(initial.key());
      if (target == null || (target.role() != Role.VARIABLE && target.role() != Role.ALGEBRAIC)) {
        throw initial.error(
            "'%s' has an initial value but no differential equation. %s"
                .formatted(initial.name(), definitions.suggestion(initial.name(), variables)));
      }
      int index = (int) resolver.value(target).value();
      values.set(index, resolver.formula(initial));
      sources.set(index, initial);
    }
    program = new CompiledFunction(graph, values);
  }

  /** Each pass settles the values that depend only on settled ones. */
  double[] at(double[] parameters) {
    double[] state = new double[sources.size()];
    int unsettled = 0;
    for (int pass = 0; pass <= LONGEST_CHAIN && unsettled >= 0; pass++) {
      double[] next = program.values(0, state, parameters);
      unsettled = Arrays.mismatch(state, next);
      state = next;
    }
    for (int i = 0; i < state.length; i++) {
      if (i == unsettled || !Double.isFinite(state[i])) {
        String fault = i == unsettled ? "depends on itself" : "is " + state[i];
        Definition source = sources.get(i);
        throw source.error(
            "the initial value of '%s' %s. Give a number.".formatted(source.name(), fault));
      }
    }
    return state;
  }
}
