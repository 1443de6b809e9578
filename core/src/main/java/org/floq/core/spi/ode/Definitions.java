package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.floq.core.spi.input.NameMatcher;
import org.floq.core.spi.ode.Definition.Kind;
import org.jspecify.annotations.Nullable;

/** All that a file defines, in its order. */
final class Definitions {
  private static final int MOST_COMPARED = 500;

  private final List<Definition> all = new ArrayList<>();

  // By key. Functions and aux quantities may share a name with anything else.
  private final Map<String, Definition> values = new LinkedHashMap<>();
  private final Map<String, Definition> functions = new LinkedHashMap<>();
  private final Map<String, Definition> auxiliaries = new LinkedHashMap<>();
  private final Map<String, Double> options = new LinkedHashMap<>();

  void add(Definition definition) {
    all.add(definition);
    if (definition.kind() == Kind.INITIAL || definition.kind() == Kind.CONSTRAINT) {
      return;
    }
    Line line = definition.line();
    if (definition.key().equals("t") && definition.kind() != Kind.AUXILIARY) {
      throw line.error(
          "'%s' is the time, in either letter case. Choose another name."
              .formatted(definition.name()));
    }
    Map<String, Definition> names =
        definition.kind() == Kind.FUNCTION
            ? functions
            : definition.kind() == Kind.AUXILIARY ? auxiliaries : values;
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

  List<Definition> all() {
    return all;
  }

  /** Those of the first kind, then those of the second, and so on. */
  List<Definition> of(Kind... kinds) {
    List<Definition> found = new ArrayList<>();
    for (Kind kind : kinds) {
      for (Definition definition : all) {
        if (definition.kind() == kind) {
          found.add(definition);
        }
      }
    }
    return found;
  }

  @Nullable Definition value(String key) {
    Definition value = values.get(key);
    return value != null ? value : auxiliaries.get(key);
  }

  @Nullable Definition function(String key) {
    return functions.get(key);
  }

  /** The numerical options that floq uses, by their lower-case names. */
  Map<String, Double> options() {
    return options;
  }

  /** Arrays can make very many names, of which those that begin most alike are compared. */
  static String suggestion(String name, List<String> known) {
    List<String> near = known;
    for (int length = 1; near.size() > MOST_COMPARED && length <= name.length(); length++) {
      int prefix = length;
      List<String> nearer =
          near.stream().filter(other -> other.regionMatches(true, 0, name, 0, prefix)).toList();
      near = nearer.isEmpty() ? near.subList(0, MOST_COMPARED) : nearer;
    }
    return NameMatcher.suggestion(name, near.subList(0, Math.min(near.size(), MOST_COMPARED)));
  }

  static List<String> names(List<Definition> definitions) {
    List<String> names = new ArrayList<>();
    for (Definition definition : definitions) {
      names.add(definition.name());
    }
    return List.copyOf(names);
  }
}
