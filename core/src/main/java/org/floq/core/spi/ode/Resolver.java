package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.ode.Definition.Kind;
import org.jspecify.annotations.Nullable;

/** Turns formulas into nodes: looks up their names, and writes out functions, sums and shifts. */
final class Resolver {
  private final Definitions definitions;
  private final Graph graph;
  private final WholeNumbers wholeNumbers;
  private final ShiftOrder shiftOrder;
  private final Map<Definition, Node> resolved = new IdentityHashMap<>();
  private final Map<List<Object>, Node> calls = new HashMap<>();

  /** The definitions being resolved. */
  private final Set<Definition> open = Collections.newSetFromMap(new IdentityHashMap<>());

  private int depth;
  private int terms;

  /** The definition that a formula belongs to, its arguments' values, and i' inside a sum. */
  private record Scope(Definition owner, List<Node> arguments, @Nullable Node index) {
    BadInputException error(String message) {
      return owner.line().error(message);
    }
  }

  Resolver(Definitions definitions, Graph graph, WholeNumbers wholeNumbers) {
    this.definitions = definitions;
    this.graph = graph;
    this.wholeNumbers = wholeNumbers;
    shiftOrder = new ShiftOrder(definitions);
    bind(Op.STATE, definitions.of(Kind.VARIABLE, Kind.ALGEBRAIC));
    bind(Op.PARAMETER, definitions.of(Kind.PARAMETER));
    // In the file's order, so that a long chain of definitions does not become a deep recursion.
    for (Definition definition : definitions.of(Kind.DERIVED, Kind.FIXED)) {
      value(definition);
    }
  }

  private void bind(Op op, List<Definition> inputs) {
    for (int i = 0; i < inputs.size(); i++) {
      resolved.put(inputs.get(i), graph.input(op, i));
    }
  }

  /** The formula of a definition that is not a function. */
  Node formula(Definition definition) {
    try {
      return node(definition.formula(), new Scope(definition, List.of(), null));
    } catch (Limits.Exceeded e) {
      throw definition.line().error(String.valueOf(e.getMessage()));
    }
  }

  /** What the name stands for in a formula. */
  Node value(Definition definition) {
    Node node = resolved.get(definition);
    if (node == null) {
      enter(definition);
      node = formula(definition);
      open.remove(definition);
      if (definition.kind() == Kind.DERIVED && (node.degree() > 0 || node.timed())) {
        throw definition
            .line()
            .error(
                "!%s depends on a variable or on t. Remove the ! to make it a fixed quantity."
                    .formatted(definition.name()));
      }
      resolved.put(definition, node);
    }
    return node;
  }

  private void enter(Definition definition) {
    if (!open.add(definition)) {
      throw definition
          .line()
          .error(
              "'%s' is defined in terms of itself. For an implicit equation use 0= and solv."
                  .formatted(definition.name()));
    }
  }

  private Node node(Formula formula, Scope scope) {
    if (++terms > Limits.TERMS) {
      throw new Limits.Exceeded(Limits.TERMS, "terms, with functions and sums written out");
    }
    if (formula instanceof Formula.Literal literal) {
      return graph.constant(literal.value());
    }
    if (++depth > Limits.DEPTH) {
      throw scope.error(
          "functions and definitions are nested deeper than the limit of " + Limits.DEPTH + ".");
    }
    Node node;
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

  private Node name(String name, Scope scope) {
    String key = Cursor.key(name);
    int argument = scope.owner().arguments().indexOf(key);
    if (argument >= 0) {
      return scope.arguments().get(argument);
    }
    if (key.equals("t")) {
      return graph.input(Op.TIME, 0);
    }
    Definition definition = definitions.value(key);
    if (definition != null && !(key.equals("pi") && definition.kind() == Kind.AUXILIARY)) {
      return value(definition);
    }
    if (key.equals("pi")) {
      return graph.constant(Math.PI);
    }
    Node index = scope.index();
    if (key.equals("i'") && index != null) {
      return index;
    }
    if (key.equals("i'")) {
      throw scope.error("i' has a value only inside sum(first,last)of(...).");
    }
    if (definitions.function(key) != null || Op.functions().containsKey(key)) {
      throw scope.error("'%1$s' is a function. Give its arguments: %1$s(...).".formatted(name));
    }
    List<String> known = new ArrayList<>(scope.owner().arguments());
    known.addAll(
        Definitions.names(
            definitions.of(Kind.PARAMETER, Kind.VARIABLE, Kind.NUMBER, Kind.DERIVED, Kind.FIXED)));
    throw scope.error(
        "'%1$s' is not defined; a parameter needs a line such as par %1$s=1. %2$s"
            .formatted(name, Definitions.suggestion(name, known)));
  }

  private Node call(Formula.Call call, Scope scope) {
    String key = Cursor.key(call.name());
    List<Formula> arguments = call.arguments();
    Definition function = definitions.function(key);
    if (key.equals("sum")) {
      return sum(arguments, scope);
    }
    if (key.equals("if")) {
      Node condition = node(arguments.get(0), scope);
      // The branch not taken may shift past the end of an array.
      return condition.isConstant()
          ? node(arguments.get(condition.is(0) ? 2 : 1), scope)
          : graph.apply(
              Op.IF, condition, node(arguments.get(1), scope), node(arguments.get(2), scope));
    }
    if (function != null) {
      return expand(function, nodes(call, function.arguments().size(), scope), scope.index());
    }
    if (key.equals("shift")) {
      int offset = whole(nodes(call, 2, scope).get(1), scope);
      return value(shiftOrder.shifted(arguments.get(0), offset, scope.owner()));
    }
    Op op = Op.functions().get(key);
    if (op != null) {
      return graph.apply(op, nodes(call, op.arity(), scope).toArray(new Node[0]));
    }
    if (definitions.value(key) != null || scope.owner().arguments().contains(key)) {
      throw scope.error(
          "'%1$s' is not a function. For a product write %1$s*(...).".formatted(call.name()));
    }
    List<String> known = new ArrayList<>(Definitions.names(definitions.of(Kind.FUNCTION)));
    known.addAll(Op.functions().keySet().stream().filter(k -> !k.equals("-")).sorted().toList());
    throw scope.error(
        "there is no function '%s'. %s"
            .formatted(call.name(), Definitions.suggestion(call.name(), known)));
  }

  private List<Node> nodes(Formula.Call call, int count, Scope scope) {
    if (call.arguments().size() != count) {
      throw scope.error(
          "'%s' takes %s argument%s, not %s."
              .formatted(call.name(), count, count == 1 ? "" : "s", call.arguments().size()));
    }
    List<Node> nodes = new ArrayList<>(count);
    for (Formula argument : call.arguments()) {
      nodes.add(node(argument, scope));
    }
    return nodes;
  }

  /** Remembered, or else functions that call each other twice would take exponential time. */
  private Node expand(Definition function, List<Node> arguments, @Nullable Node index) {
    List<Object> key = List.of(function.name(), arguments, index == null ? "" : index);
    Node node = calls.get(key);
    if (node == null) {
      enter(function);
      node = node(function.formula(), new Scope(function, arguments, index));
      open.remove(function);
      if (calls.size() == Limits.CALLS) {
        throw new Limits.Exceeded(Limits.CALLS, "different calls of functions");
      }
      calls.put(key, node);
    }
    return node;
  }

  private Node sum(List<Formula> parts, Scope scope) {
    int first = whole(node(parts.get(0), scope), scope);
    int last = whole(node(parts.get(1), scope), scope);
    if ((long) last - first >= Limits.ARRAY_LENGTH) {
      throw scope.error("the sum is longer than the limit of " + Limits.ARRAY_LENGTH + " terms.");
    }
    List<Node> sums = new ArrayList<>();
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

  private int whole(Node node, Scope scope) {
    return wholeNumbers.of(node, scope.owner().line());
  }
}
