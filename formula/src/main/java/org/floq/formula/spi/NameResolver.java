package org.floq.formula.spi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.floq.formula.spi.Definition.Role;
import org.jspecify.annotations.Nullable;

/** Turns formulas into nodes: looks up their names, and writes out functions, sums and shifts. */
final class NameResolver {
  private final SymbolTable definitions;
  private final ExpressionGraph graph;
  private final IndexEvaluator indices;
  private final ShiftOrder shiftOrder;
  private final Map<Definition, Expression> resolved = new IdentityHashMap<>();
  private final Map<List<Object>, Expansion> calls = new HashMap<>();
  private final TableLookup tables;

  /** The definitions being resolved. */
  private final Set<Definition> open = Collections.newSetFromMap(new IdentityHashMap<>());

  private int depth;
  private int terms;

  /** XPPAUT keeps one i' for all sums, so an inner sum leaves its last index there. */
  private @Nullable Expression latestIndex;

  /** A call's value, and the {@link #latestIndex} after it. */
  private record Expansion(Expression value, @Nullable Expression latestIndex) {}

  /**
   * The definition that a formula belongs to, its arguments' values, i' inside a sum, and the value
   * of t inside a table's formula.
   */
  private record Scope(
      Definition owner,
      List<Expression> arguments,
      @Nullable Expression index,
      @Nullable Expression time) {
    FormulaException error(String format, Object... values) {
      return owner.error(format.formatted(values));
    }
  }

  NameResolver(SymbolTable definitions, ExpressionGraph graph, IndexEvaluator indices) {
    this.definitions = definitions;
    this.graph = graph;
    this.indices = indices;
    tables = new TableLookup(graph);
    shiftOrder = new ShiftOrder(definitions);
    bind(Operation.STATE, definitions.of(Role.VARIABLE, Role.ALGEBRAIC));
    bind(Operation.PARAMETER, definitions.of(Role.PARAMETER));
    // In the file's order, so that a long chain of definitions does not become a deep recursion.
    for (Definition definition : definitions.of(Role.DERIVED, Role.FIXED)) {
      value(definition);
    }
  }

  private void bind(Operation op, List<Definition> inputs) {
    for (int i = 0; i < inputs.size(); i++) {
      resolved.put(inputs.get(i), graph.input(op, i));
    }
  }

  /** The formula of a definition that is not a function. */
  Expression formula(Definition definition) {
    Expression outerIndex = latestIndex;
    try {
      return node(definition.formula(), new Scope(definition, List.of(), null, null));
    } catch (FormulaLimits.Exceeded e) {
      throw definition.error(String.valueOf(e.getMessage()));
    } finally {
      latestIndex = outerIndex;
    }
  }

  /** What the name stands for in a formula. */
  Expression value(Definition definition) {
    Expression node = resolved.get(definition);
    if (node == null) {
      enter(definition);
      node = formula(definition);
      open.remove(definition);
      if (definition.role() == Role.DERIVED && (node.degree() > 0 || node.timed())) {
        throw definition.error(
            "!%s depends on a variable or on t. Remove the ! to make it a fixed quantity."
                .formatted(definition.name()));
      }
      resolved.put(definition, node);
    }
    return node;
  }

  private void enter(Definition definition) {
    if (!open.add(definition)) {
      throw definition.error(
          "'%s' is defined in terms of itself. For an implicit equation use 0= and solv."
              .formatted(definition.name()));
    }
  }

  private Expression node(Formula formula, Scope scope) {
    if (++terms > FormulaLimits.TERMS) {
      throw new FormulaLimits.Exceeded(
          FormulaLimits.TERMS, "terms, with functions and sums written out");
    }
    if (formula instanceof Formula.Literal literal) {
      return graph.constant(literal.value());
    }
    if (++depth > FormulaLimits.DEPTH) {
      throw scope.error(
          "functions and definitions are nested deeper than the limit of %s.", FormulaLimits.DEPTH);
    }
    Expression node;
    if (formula instanceof Formula.Chain chain) {
      node = node(chain.operands().get(0), scope);
      for (int i = 0; i < chain.operators().size(); i++) {
        node =
            graph.apply(chain.operators().get(i), node, node(chain.operands().get(i + 1), scope));
      }
    } else if (formula instanceof Formula.Call call) {
      node = call(call, scope);
    } else if (formula instanceof Formula.Sampled table) {
      node = sampled(table, scope);
    } else if (formula instanceof Formula.Listed table) {
      node = tables.listed(table, scope.arguments().get(0));
    } else {
      node = name(((Formula.Name) formula).name(), scope);
    }
    depth--;
    return node;
  }

  private Expression name(String name, Scope scope) {
    String key = LineScanner.key(name);
    int argument = scope.owner().arguments().indexOf(key);
    if (argument >= 0) {
      return scope.arguments().get(argument);
    }
    if (key.equals("t")) {
      Expression time = scope.time();
      return time != null ? time : graph.input(Operation.TIME, 0);
    }
    Definition definition = definitions.value(key);
    if (definition != null && !(key.equals("pi") && definition.role() == Role.AUXILIARY)) {
      return value(definition);
    }
    if (key.equals("pi")) {
      return graph.constant(Math.PI);
    }
    Expression index = scope.index();
    if (key.equals("i'") && index != null) {
      if (!index.equals(latestIndex)) {
        throw scope.error(
            "i' is used after a sum within its own sum, where XPPAUT gives it the inner sum's last"
                + " index. Put i' first, as in i'*sum(...)of(...), or pass it to a function.");
      }
      return index;
    }
    throw scope.owner().error(whyNoValue(name, scope));
  }

  private String whyNoValue(String name, Scope scope) {
    String key = LineScanner.key(name);
    if (key.equals("i'")) {
      return "i' has a value only inside sum(first,last)of(...).";
    }
    if (definitions.function(key) != null || Operation.functions().containsKey(key)) {
      return "'%1$s' is a function. Give its arguments: %1$s(...).".formatted(name);
    }
    List<String> known = new ArrayList<>(scope.owner().arguments());
    known.addAll(
        SymbolTable.names(
            definitions.of(Role.PARAMETER, Role.VARIABLE, Role.NUMBER, Role.DERIVED, Role.FIXED)));
    return "'%1$s' is not defined; a parameter needs a line such as par %1$s=1. %2$s"
        .formatted(name, definitions.suggestion(name, known));
  }

  private Expression call(Formula.Call call, Scope scope) {
    String key = LineScanner.key(call.name());
    List<Formula> arguments = call.arguments();
    Definition function = definitions.function(key);
    if (key.equals("sum")) {
      return sum(arguments, scope);
    }
    if (key.equals("if")) {
      Expression condition = node(arguments.get(0), scope);
      // The branch not taken may shift past the end of an array.
      if (condition.isConstant()) {
        return node(arguments.get(condition.is(0) ? 2 : 1), scope);
      }
      Expression before = latestIndex;
      Expression then = node(arguments.get(1), scope);
      Expression afterThen = latestIndex;
      latestIndex = before;
      Expression otherwise = node(arguments.get(2), scope);
      latestIndex = Objects.equals(afterThen, latestIndex) ? afterThen : null;
      return graph.apply(Operation.IF, condition, then, otherwise);
    }
    if (function != null) {
      return expand(function, nodes(call, function.arguments().size(), scope), scope);
    }
    if (key.equals("shift")) {
      int offset = whole(nodes(call, 2, scope).get(1), scope);
      return value(shiftOrder.shifted(arguments.get(0), offset, scope.owner()));
    }
    Operation op = Operation.functions().get(key);
    if (op != null) {
      return graph.apply(op, nodes(call, op.arity(), scope).toArray(new Expression[0]));
    }
    throw scope.owner().error(whyNoFunction(call.name(), scope));
  }

  private String whyNoFunction(String name, Scope scope) {
    String key = LineScanner.key(name);
    if (definitions.value(key) != null || scope.owner().arguments().contains(key)) {
      return "'%1$s' is not a function. For a product write %1$s*(...).".formatted(name);
    }
    List<String> known = new ArrayList<>(SymbolTable.names(definitions.of(Role.FUNCTION)));
    known.addAll(
        Operation.functions().keySet().stream().filter(k -> !k.equals("-")).sorted().toList());
    return "there is no function '%s'. %s".formatted(name, definitions.suggestion(name, known));
  }

  private List<Expression> nodes(Formula.Call call, int count, Scope scope) {
    if (call.arguments().size() != count) {
      int given = call.arguments().size();
      String plural = count == 1 ? "" : "s";
      throw scope.error("'%s' takes %s argument%s, not %s.", call.name(), count, plural, given);
    }
    List<Expression> nodes = new ArrayList<>(count);
    for (Formula argument : call.arguments()) {
      nodes.add(node(argument, scope));
    }
    return nodes;
  }

  /** Remembered, or else functions that call each other twice would take exponential time. */
  private Expression expand(Definition function, List<Expression> arguments, Scope caller) {
    List<Object> key =
        List.of(
            function.name(),
            arguments,
            Optional.ofNullable(caller.index()),
            Optional.ofNullable(caller.time()),
            Objects.equals(caller.index(), latestIndex));
    Expansion known = calls.get(key);
    if (known == null) {
      enter(function);
      Scope inner = new Scope(function, arguments, caller.index(), caller.time());
      known = new Expansion(node(function.formula(), inner), latestIndex);
      open.remove(function);
      if (calls.size() == FormulaLimits.CALLS) {
        throw new FormulaLimits.Exceeded(FormulaLimits.CALLS, "different calls of functions");
      }
      calls.put(key, known);
    }
    latestIndex = known.latestIndex();
    return known.value();
  }

  /** XPPAUT fills a table before it integrates, with t set to each point in turn. */
  private Expression sampled(Formula.Sampled table, Scope scope) {
    Expression outerIndex = latestIndex;
    UnaryOperator<Expression> formula =
        t -> node(table.formula(), new Scope(scope.owner(), List.of(t), null, t));
    Expression first = formula.apply(graph.constant(table.grid().low()));
    Expression inner =
        formula.apply(graph.constant(table.grid().low() + table.grid().spacing() / Math.E));
    if (first.degree() > 0 || first.timed() || inner.degree() > 0 || inner.timed()) {
      throw scope.error(
          "the table '%s' depends on a variable, or on a fixed quantity that changes. Its formula"
              + " may use t, parameters and functions.",
          scope.owner().name());
    }
    Expression value = tables.sampled(table.grid(), formula, scope.arguments().get(0));
    latestIndex = outerIndex;
    return value;
  }

  private Expression sum(List<Formula> parts, Scope scope) {
    int first = whole(node(parts.get(0), scope), scope);
    int last = whole(node(parts.get(1), scope), scope);
    if ((long) last - first >= FormulaLimits.SUM_LENGTH) {
      throw scope.error("the sum is longer than the limit of %s terms.", FormulaLimits.SUM_LENGTH);
    }
    List<Expression> sums = new ArrayList<>();
    for (long i = first; i <= last; i++) {
      latestIndex = graph.constant(i);
      sums.add(
          node(
              parts.get(2),
              new Scope(scope.owner(), scope.arguments(), latestIndex, scope.time())));
    }
    // In pairs, so that the derivative of one term passes through few additions.
    for (int stride = 1; stride < sums.size(); stride *= 2) {
      for (int i = 0; i + stride < sums.size(); i += 2 * stride) {
        sums.set(i, graph.add(sums.get(i), sums.get(i + stride)));
      }
    }
    return sums.isEmpty() ? graph.constant(0) : sums.get(0);
  }

  private int whole(Expression node, Scope scope) {
    return indices.of(node, scope.owner().line());
  }
}
