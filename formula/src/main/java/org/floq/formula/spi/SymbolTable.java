package org.floq.formula.spi;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.floq.formula.spi.Definition.Role;
import org.jspecify.annotations.Nullable;

/** The definitions of a model, in the order in which they are written. */
public final class SymbolTable {
  private static final int MOST_COMPARED = 500;

  private final List<Definition> all = new ArrayList<>();

  // By key. Functions and aux quantities may share a name with anything else.
  private final Map<String, Definition> values = new LinkedHashMap<>();
  private final Map<String, Definition> functions = new LinkedHashMap<>();
  private final Map<String, Definition> auxiliaries = new LinkedHashMap<>();
  private final BiFunction<String, List<String>, String> suggest;

  /** {@code suggest} words the advice for an unknown name, given the names that are known. */
  public SymbolTable(BiFunction<String, List<String>, String> suggest) {
    this.suggest = suggest;
  }

  public void add(Definition definition) {
    all.add(definition);
    if (definition.role() == Role.INITIAL || definition.role() == Role.CONSTRAINT) {
      return;
    }
    SourceLine line = definition.line();
    if (definition.key().equals("t") && definition.role() != Role.AUXILIARY) {
      throw line.error(
          "'%s' is the time, in either letter case. Choose another name."
              .formatted(definition.name()));
    }
    Map<String, Definition> names =
        definition.role() == Role.FUNCTION
            ? functions
            : definition.role() == Role.AUXILIARY ? auxiliaries : values;
    Definition earlier = names.putIfAbsent(definition.key(), definition);
    if (earlier != null) {
      throw line.error(
          "'%s' is defined already on %s%s. Remove or rename one of them."
              .formatted(
                  definition.name(),
                  earlier.line().seenFrom(line),
                  earlier.name().equals(definition.name())
                      ? ""
                      : " as '" + earlier.name() + "', and letter case does not count"));
    }
  }

  public List<Definition> all() {
    return all;
  }

  /** Those of the first role, then those of the second, and so on. */
  public List<Definition> of(Role... roles) {
    List<Definition> found = new ArrayList<>();
    for (Role role : roles) {
      all.stream().filter(definition -> definition.role() == role).forEach(found::add);
    }
    return found;
  }

  /** The values that the parameters are defined with, in their order. */
  public double[] parameterValues() {
    return of(Role.PARAMETER).stream()
        .mapToDouble(parameter -> ((Formula.Literal) parameter.formula()).value())
        .toArray();
  }

  public @Nullable Definition value(String key) {
    Definition value = values.get(key);
    return value != null ? value : auxiliaries.get(key);
  }

  @Nullable Definition function(String key) {
    return functions.get(key);
  }

  /** Arrays can make very many names, of which those that begin most alike are compared. */
  String suggestion(String name, List<String> known) {
    List<String> near = known;
    for (int length = 1; near.size() > MOST_COMPARED && length <= name.length(); length++) {
      int prefix = length;
      List<String> nearer =
          near.stream().filter(other -> other.regionMatches(true, 0, name, 0, prefix)).toList();
      near = nearer.isEmpty() ? near.subList(0, MOST_COMPARED) : nearer;
    }
    return suggest.apply(name, near.subList(0, Math.min(near.size(), MOST_COMPARED)));
  }

  static List<String> names(List<Definition> definitions) {
    return definitions.stream().map(Definition::name).toList();
  }
}
