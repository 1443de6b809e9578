package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.floq.core.internal.user.Links;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.ode.Definition.Kind;
import org.floq.krylov.spi.SparsePattern;

/**
 * All of a model that does not depend on its parameters' values. The unknowns are the differential
 * variables and then the algebraic ones; the rows are the rates and then the constraints.
 */
final class CompiledModel {
  final String file;
  final String text;
  final Definitions definitions;
  final List<String> variables;
  final List<String> parameters;
  final List<String> auxiliaries;
  final double[] defaults;
  final Map<Integer, Line> frozen;
  final List<Definition> rows;
  final boolean forced;
  final boolean quadratic;
  final SparsePattern pattern;
  final double[] mass;
  final Program rates;
  final Program jacobian;
  final Program auxiliaryValues;
  final Switches switches;
  final InitialValues initialValues;

  private final Graph graph = new Graph();
  private final Derivatives derivatives;
  private final Map<Integer, Program> parameterDerivatives = new HashMap<>();

  private CompiledModel(Source source, String file) {
    this.file = file;
    text = source.whole();
    definitions = Statements.read(ArrayLines.expand(source.lines()));
    variables = Definitions.names(definitions.of(Kind.VARIABLE, Kind.ALGEBRAIC));
    rows = definitions.of(Kind.VARIABLE, Kind.CONSTRAINT);
    requireSquare();
    List<Definition> given = definitions.of(Kind.PARAMETER);
    parameters = Definitions.names(given);
    defaults = new double[given.size()];
    for (int i = 0; i < defaults.length; i++) {
      defaults[i] = ((Formula.Literal) given.get(i).formula()).value();
    }
    var wholeNumbers = new WholeNumbers(graph, defaults);
    var resolver = new Resolver(definitions, graph, wholeNumbers);
    List<Node> results = new ArrayList<>();
    boolean timed = false;
    int degree = 0;
    for (Definition row : rows) {
      Node result = resolver.formula(row);
      results.add(result);
      timed |= result.timed();
      degree = Math.max(degree, result.degree());
    }
    forced = timed;
    quadratic = degree <= 2 && !timed;
    List<Node> reported = new ArrayList<>();
    auxiliaries = resolveAuxiliaries(resolver, reported);
    initialValues = new InitialValues(definitions, resolver, graph);
    frozen = wholeNumbers.frozen();

    derivatives = new Derivatives(graph, results);
    List<List<Derivatives.Entry>> columns = columns();
    pattern = pattern(columns);
    mass = new double[pattern.entries()];
    for (int i = 0; i < rows.size(); i++) {
      mass[pattern.indexOf(i, i)] = rows.get(i).kind() == Kind.VARIABLE ? 1 : 0;
    }
    rates = new Program(graph, results);
    switches = new Switches(graph, results);
    jacobian = new Program(graph, onPattern(columns));
    auxiliaryValues = new Program(graph, reported);
  }

  static CompiledModel of(String text, String file) {
    try {
      return new CompiledModel(new Source(text, file), file);
    } catch (Limits.Exceeded e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  /** Compiled when first asked for: a model has many parameters, and a study varies one. */
  synchronized Program parameterDerivative(int parameter) {
    Program program = parameterDerivatives.get(parameter);
    if (program == null) {
      List<Node> column = new ArrayList<>(Collections.nCopies(rows.size(), graph.constant(0)));
      try {
        for (Derivatives.Entry entry : derivatives.in(graph.input(Op.PARAMETER, parameter))) {
          column.set(entry.row(), entry.value());
        }
      } catch (Limits.Exceeded e) {
        throw new BadInputException(file + ": " + e.getMessage(), e);
      }
      program = new Program(graph, column);
      parameterDerivatives.put(parameter, program);
    }
    return program;
  }

  private void requireSquare() {
    if (definitions.of(Kind.VARIABLE).isEmpty()) {
      throw new BadInputException(
          file
              + ": there is no differential equation. Write one such as x'=-x, before any 'done'.");
    }
    if (rows.size() != variables.size()) {
      throw definitions
          .of(Kind.CONSTRAINT, Kind.ALGEBRAIC)
          .get(0)
          .line()
          .error(
              "each 0= equation needs one solv unknown, but the file has %s and %s of them."
                  .formatted(
                      definitions.of(Kind.CONSTRAINT).size(),
                      definitions.of(Kind.ALGEBRAIC).size()));
    }
  }

  /** Their names. One that only repeats a variable under its own name is reported once. */
  private List<String> resolveAuxiliaries(Resolver resolver, List<Node> values) {
    List<Definition> kept = new ArrayList<>();
    for (Definition auxiliary : definitions.of(Kind.AUXILIARY)) {
      Node value = resolver.formula(auxiliary);
      Definition namesake = definitions.value(auxiliary.key());
      if (namesake == null
          || (namesake.kind() != Kind.VARIABLE && namesake.kind() != Kind.ALGEBRAIC)) {
        kept.add(auxiliary);
        values.add(value);
      } else if (resolver.value(namesake) != value) {
        throw auxiliary
            .line()
            .error("aux '%s' has the name of a variable. Rename it.".formatted(auxiliary.name()));
      }
    }
    return Definitions.names(kept);
  }

  private List<List<Derivatives.Entry>> columns() {
    List<List<Derivatives.Entry>> columns = new ArrayList<>();
    long entries = 0;
    for (int j = 0; j < variables.size(); j++) {
      columns.add(derivatives.in(graph.input(Op.STATE, j)));
      entries += columns.get(j).size();
      if (entries > Limits.OPERATIONS) {
        throw new Limits.Exceeded(Limits.OPERATIONS, "entries in its Jacobian");
      }
    }
    return columns;
  }

  private static SparsePattern pattern(List<List<Derivatives.Entry>> columns) {
    var links = new Links(columns.size());
    for (int j = 0; j < columns.size(); j++) {
      links.add(j, j);
      for (Derivatives.Entry entry : columns.get(j)) {
        links.add(entry.row(), j);
      }
    }
    return links.pattern();
  }

  private List<Node> onPattern(List<List<Derivatives.Entry>> columns) {
    Node[] values = new Node[pattern.entries()];
    Arrays.fill(values, graph.constant(0));
    for (int j = 0; j < columns.size(); j++) {
      for (Derivatives.Entry entry : columns.get(j)) {
        values[pattern.indexOf(entry.row(), j)] = entry.value();
      }
    }
    return Arrays.asList(values);
  }
}
