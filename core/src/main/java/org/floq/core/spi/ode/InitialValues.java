package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.floq.core.spi.ode.Definition.Kind;

/** The initial state, whose formulas may use parameters and other variables' initial values. */
final class InitialValues {
  private static final int LONGEST_CHAIN = 100;

  /** By variable, the last statement that gives its value, or else its own. */
  private final List<Definition> sources;

  private final Program program;

  InitialValues(Definitions definitions, Resolver resolver, Graph graph) {
    sources = definitions.of(Kind.VARIABLE, Kind.ALGEBRAIC);
    List<String> variables = Definitions.names(sources);
    List<Node> values = new ArrayList<>();
    for (Definition variable : sources) {
      values.add(variable.kind() == Kind.VARIABLE ? graph.constant(0) : resolver.formula(variable));
    }
    for (Definition initial : definitions.of(Kind.INITIAL)) {
      Definition target = definitions.value(initial.key());
      if (target == null || (target.kind() != Kind.VARIABLE && target.kind() != Kind.ALGEBRAIC)) {
        throw initial
            .line()
            .error(
                "'%s' has an initial value but no differential equation. %s"
                    .formatted(initial.name(), Definitions.suggestion(initial.name(), variables)));
      }
      int index = (int) resolver.value(target).value();
      values.set(index, resolver.formula(initial));
      sources.set(index, initial);
    }
    program = new Program(graph, values);
  }

  /** Each pass settles the values that depend only on settled ones. */
  double[] at(double[] parameters) {
    double[] state = new double[sources.size()];
    int unsettled = 0;
    for (int pass = 0; pass <= LONGEST_CHAIN && unsettled >= 0; pass++) {
      double[] next = new double[state.length];
      program.run(0, state, parameters, next);
      unsettled = Arrays.mismatch(state, next);
      state = next;
    }
    for (int i = 0; i < state.length; i++) {
      if (i == unsettled || !Double.isFinite(state[i])) {
        String fault = i == unsettled ? "depends on itself" : "is " + state[i];
        Definition source = sources.get(i);
        throw source
            .line()
            .error("the initial value of '%s' %s. Give a number.".formatted(source.name(), fault));
      }
    }
    return state;
  }
}
