package org.floq.formula.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import org.floq.formula.spi.Definition.Role;

/**
 * The compiled formulas of a model and their exact derivatives, for any values of its parameters.
 * The unknowns are the differential variables and then the algebraic ones; the rows are the rates
 * and then the constraints. It may run on several threads at once.
 */
public final class CompiledModel {
  /** Definitions nested to {@link FormulaLimits#DEPTH} can overflow a thread's usual 1 MiB. */
  private static final long STACK_BYTES = 16 << 20;

  private final String name;
  private final ExpressionGraph graph = new ExpressionGraph();
  private final List<Expression> rows = new ArrayList<>();
  private final List<String> variables;
  private final List<String> parameters;
  private final List<String> auxiliaries;
  private final boolean forced;
  private final boolean quadratic;
  private final InitialValues initialValues;
  private final Map<Integer, SourceLine> frozen;
  private final ForwardDerivatives derivatives;
  private final int[][] jacobianColumns;
  private final CompiledFunction rates;
  private final CompiledFunction jacobian;
  private final CompiledFunction auxiliaryValues;
  private final CompiledFunction switches;
  private final TimeDependence timeDependence;
  private final CompiledFunction pieces;
  private final boolean hasPieces;
  private final ForcingTerms forcingTerms;
  private final Map<Integer, CompiledFunction> parameterDerivatives = new HashMap<>();

  private final Map<Integer, CompiledFunction> directionalDerivatives = new HashMap<>();

  private CompiledModel(String name, SymbolTable definitions) {
    this.name = name;
    variables = SymbolTable.names(definitions.of(Role.VARIABLE, Role.ALGEBRAIC));
    parameters = SymbolTable.names(definitions.of(Role.PARAMETER));
    var indices = new IndexEvaluator(graph, definitions.parameterValues());
    var resolver = new NameResolver(definitions, graph, indices);
    for (Definition row : definitions.of(Role.VARIABLE, Role.CONSTRAINT)) {
      rows.add(resolver.formula(row));
    }
    forced = rows.stream().anyMatch(Expression::timed);
    quadratic = !forced && rows.stream().allMatch(row -> row.degree() <= 2);
    List<Expression> reported = new ArrayList<>();
    auxiliaries = resolveAuxiliaries(definitions, resolver, reported);
    initialValues = new InitialValues(definitions, resolver, graph);
    frozen = indices.frozen();
    derivatives = new ForwardDerivatives(graph, rows);
    jacobianColumns = new int[rows.size()][];
    rates = new CompiledFunction(graph, rows);
    jacobian = new CompiledFunction(graph, differentiate(jacobianColumns));
    switches = new CompiledFunction(graph, stepFunctions());
    List<Expression> selectors = stepFunctions();
    selectors.addAll(corners());
    pieces = new CompiledFunction(graph, selectors);
    hasPieces = !selectors.isEmpty();
    forcingTerms =
        new ForcingTerms(graph, rows.subList(0, definitions.of(Role.VARIABLE).size()), rows);
    auxiliaryValues = new CompiledFunction(graph, reported);
    timeDependence = new TimeDependence(graph, rows);
  }

  /** Compiles definitions with as many rows as unknowns. {@code name} stands for them in errors. */
  public static CompiledModel of(String name, SymbolTable definitions) {
    Executor deepStack = task -> new Thread(null, task, "floq-formulas", STACK_BYTES).start();
    try {
      return CompletableFuture.supplyAsync(() -> new CompiledModel(name, definitions), deepStack)
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof FormulaLimits.Exceeded exceeded) {
        throw new FormulaException(name + ": " + exceeded.getMessage());
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof FormulaException fault ? fault : e;
    }
  }

  /** Whether a row depends on time. */
  public boolean forced() {
    return forced;
  }

  /** How the rows depend on time, at any values of the parameters. */
  public TimeDependence timeDependence() {
    return timeDependence;
  }

  /** Whether every row is a polynomial of at most second degree in the state, and free of time. */
  public boolean quadratic() {
    return quadratic;
  }

  /** The names of the unknowns. */
  public List<String> variables() {
    return variables;
  }

  /** The names of the parameters, in the order of their values. */
  public List<String> parameters() {
    return parameters;
  }

  /** The names of the aux quantities. */
  public List<String> auxiliaries() {
    return auxiliaries;
  }

  /** The line, if any, in which a parameter sets the range of a sum or a shift, and so is fixed. */
  public Optional<SourceLine> fixedBy(int parameter) {
    return Optional.ofNullable(frozen.get(parameter));
  }

  /** For each row, the rising columns of the Jacobian's entries. The diagonal is among them. */
  public int[][] jacobianColumns() {
    return jacobianColumns;
  }

  public double[] initialState(double[] parameters) {
    return initialValues.at(parameters);
  }

  /** Overwrites {@code out} with the rows' values. */
  public void rates(double time, double[] state, double[] parameters, double[] out) {
    rates.run(time, state, parameters, out);
  }

  /** Overwrites {@code out} with the entries at the {@link #jacobianColumns}, row by row. */
  public void jacobian(double time, double[] state, double[] parameters, double[] out) {
    jacobian.run(time, state, parameters, out);
  }

  /** Overwrites {@code out} with the rows' derivatives in the parameter with this index. */
  public void parameterDerivative(
      int index, double time, double[] state, double[] parameters, double[] out) {
    parameterDerivative(index).run(time, state, parameters, out);
  }

  /** The rows' derivatives of some order in s, at the state plus s times a direction. */
  public double[] directionalDerivative(
      int order, double time, double[] state, double[] direction, double[] parameters) {
    double[] both = Arrays.copyOf(state, 2 * rows.size());
    System.arraycopy(direction, 0, both, rows.size(), rows.size());
    return directionalDerivative(order).values(time, both, parameters);
  }

  private synchronized CompiledFunction directionalDerivative(int order) {
    return directionalDerivatives.computeIfAbsent(order, this::compileDirectionalDerivative);
  }

  private CompiledFunction compileDirectionalDerivative(int order) {
    List<Expression> derived = rows;
    try {
      for (int k = 0; k < order; k++) {
        derived = DirectionalDerivatives.of(graph, derived, rows.size());
      }
    } catch (FormulaLimits.Exceeded e) {
      throw new FormulaException(name + ": " + e.getMessage());
    }
    return new CompiledFunction(graph, derived);
  }

  /** The values of the {@link #auxiliaries}. */
  public double[] auxiliaryValues(double time, double[] state, double[] parameters) {
    return auxiliaryValues.values(time, state, parameters);
  }

  /** The values of the rows' step functions of the state. A row can jump only where one changes. */
  public double[] switches(double time, double[] state, double[] parameters) {
    return switches.values(time, state, parameters);
  }

  /** Whether the rows have steps or corners in the state. */
  public boolean hasPieces() {
    return hasPieces;
  }

  /** The {@link #switches}, and then numbers that tell on which side of each corner a state is. */
  public double[] pieces(double time, double[] state, double[] parameters) {
    return pieces.values(time, state, parameters);
  }

  /** The parts of the rows that are known functions of time. */
  public ForcingTerms forcingTerms() {
    return forcingTerms;
  }

  /** Compiled when first asked for: a model has many parameters, and a study varies one. */
  private synchronized CompiledFunction parameterDerivative(int parameter) {
    return parameterDerivatives.computeIfAbsent(parameter, this::compileParameterDerivative);
  }

  private CompiledFunction compileParameterDerivative(int parameter) {
    List<Expression> column = new ArrayList<>(Collections.nCopies(rows.size(), graph.constant(0)));
    try {
      for (ForwardDerivatives.Partial entry :
          derivatives.in(graph.input(Operation.PARAMETER, parameter))) {
        column.set(entry.row(), entry.value());
      }
    } catch (FormulaLimits.Exceeded e) {
      throw new FormulaException(name + ": " + e.getMessage());
    }
    return new CompiledFunction(graph, column);
  }

  /**
   * Adds their formulas to {@code values} and returns their names, less any that repeat a variable.
   */
  private static List<String> resolveAuxiliaries(
      SymbolTable definitions, NameResolver resolver, List<Expression> values) {
    List<Definition> kept = new ArrayList<>();
    for (Definition auxiliary : definitions.of(Role.AUXILIARY)) {
      Expression value = resolver.formula(auxiliary);
      Definition namesake = definitions.value(auxiliary.key());
      if (namesake == null
          || (namesake.role() != Role.VARIABLE && namesake.role() != Role.ALGEBRAIC)) {
        kept.add(auxiliary);
        values.add(value);
      } else if (resolver.value(namesake) != value) {
        throw auxiliary.error(
            "aux '%s' has the name of a variable. Rename it.".formatted(auxiliary.name()));
      }
    }
    return SymbolTable.names(kept);
  }

  /** Returns the Jacobian's entries row by row, and stores each row's columns. */
  private List<Expression> differentiate(int[][] columns) {
    List<SortedMap<Integer, Expression>> matrix = new ArrayList<>();
    for (int i = 0; i < columns.length; i++) {
      matrix.add(new TreeMap<>(Map.of(i, graph.constant(0))));
    }
    long count = 0;
    for (int j = 0; j < columns.length; j++) {
      for (ForwardDerivatives.Partial entry : derivatives.in(graph.input(Operation.STATE, j))) {
        matrix.get(entry.row()).put(j, entry.value());
        if (++count > FormulaLimits.OPERATIONS) {
          throw new FormulaLimits.Exceeded(FormulaLimits.OPERATIONS, "entries in its Jacobian");
        }
      }
    }
    List<Expression> entries = new ArrayList<>();
    for (int i = 0; i < columns.length; i++) {
      columns[i] = matrix.get(i).keySet().stream().mapToInt(Integer::intValue).toArray();
      entries.addAll(matrix.get(i).values());
    }
    return entries;
  }

  private List<Expression> corners() {
    List<Expression> sides = new ArrayList<>();
    for (Expression node : graph.needed(rows)) {
      if (node.degree() > 0) {
        switch (node.op()) {
          case ABS -> sides.add(graph.apply(Operation.HEAVISIDE, node.operands()));
          case MAX, MIN -> sides.add(graph.apply(Operation.LESS, node.operands()));
          default -> {}
        }
      }
    }
    return sides;
  }

  private List<Expression> stepFunctions() {
    List<Expression> steps = new ArrayList<>();
    for (Expression node : graph.needed(rows)) {
      if (node.degree() > 0) {
        switch (node.op()) {
          case HEAVISIDE, SIGN, FLOOR, CEILING, LESS, GREATER, AT_MOST, AT_LEAST -> steps.add(node);
          case MOD ->
              steps.add(
                  graph.apply(Operation.FLOOR, graph.apply(Operation.DIVIDE, node.operands())));
          default -> {}
        }
      }
    }
    return steps;
  }
}
