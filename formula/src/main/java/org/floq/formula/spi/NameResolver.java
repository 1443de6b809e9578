package org.floq.formula.spi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.floq.formula.spi.Definition.Role;
import org.jspecify.annotations.Nullable;

/** Turns formulas into nodes: looks up their names, and writes out functions, sums and shifts. */
final class NameResolver {
  private final SymbolTable definitions;
  private final ExpressionGraph graph;
  private final IndexEvaluator indices;
  private final ShiftOrder shiftOrder;
  private final Map<Definition, Expression> resolved = new IdentityHashMap<>();
  private final Map<List<Object>, Expression> calls = new HashMap<>();

  /** The definitions being resolved. */
  private final Set<Definition> open = Collections.newSetFromMap(new IdentityHashMap<>());

  private int depth;
  private int terms;

  /** The definition that a formula belongs to, its arguments' values, and i' inside a sum. */
  private record Scope(Definition owner, List<Expression> arguments, @Nullable Expression index) {
    FormulaException error(String format, Object... values) {
      return owner.error(format.formatted(values));
    }
  }

  NameResolver(SymbolTable definitions, ExpressionGraph graph, IndexEvaluator indices) {
    this.definitions = definitions;
    this.graph = graph;
    this.indices = indices;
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
    try {
      return node(definition.formula(), new Scope(definition, List.of(), null));
    } catch (FormulaLimits.Exceeded e) {
      throw definition.error(String.valueOf(e.getMessage()));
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
      return graph.input(Operation.TIME, 0);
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
      Expression then = node(arguments.get(1), scope);
      return graph.apply(Operation.IF, condition, then, node(arguments.get(2), scope));
    }
    if (function != null) {
      return expand(function, nodes(call, function.arguments().size(), scope), scope.index());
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
  private Expression expand(
      Definition function, List<Expression> arguments, @Nullable Expression index) {
    List<Object> key = List.of(function.name(), arguments, index == null ? "" : index);
    Expression node = calls.get(key);
    if (node == null) {
      enter(function);
      node = node(function.formula(), new Scope(function, arguments, index));
      open.remove(function);
      if (calls.size() == FormulaLimits.CALLS) {
        throw new FormulaLimits.Exceeded(FormulaLimits.CALLS, "different calls of functions");
      }
      calls.put(key, node);
    }
    return node;
  }

  private Expression sum(List<Formula> parts, Scope scope) {
    int first = whole(node(parts.get(0), scope), scope);
    int last = whole(node(parts.get(1), scope), scope);
    if ((long) last - first >= FormulaLimits.SUM_LENGTH) {
      throw scope.error("the sum is longer than the limit of %s terms.", FormulaLimits.SUM_LENGTH);
    }
    List<Expression> sums = new ArrayList<>();
    for (long i = first; i <= last; i++) {
      sums.add(node(parts.get(2), new Scope(scope.owner(), scope.arguments(), graph.constant(i))));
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
