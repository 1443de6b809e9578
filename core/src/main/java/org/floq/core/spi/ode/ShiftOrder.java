package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.floq.core.spi.ode.Definition.Kind;

/** XPPAUT's two lists through which shift(name, n) counts: the variables, and the constants. */
final class ShiftOrder {
  private final List<Definition> ordered;
  private final Map<String, Integer> places = new HashMap<>();

  ShiftOrder(Definitions definitions) {
    ordered = new ArrayList<>(definitions.of(Kind.VARIABLE, Kind.FIXED, Kind.ALGEBRAIC));
    for (Definition definition : definitions.all()) {
      if (definition.kind().isConstant()) {
        ordered.add(definition);
      }
    }
    for (int i = 0; i < ordered.size(); i++) {
      places.put(ordered.get(i).key(), i);
    }
  }

  /** What shift(start, offset) names in a formula of {@code owner}. */
  Definition shifted(Formula start, int offset, Definition owner) {
    String key = start instanceof Formula.Name name ? Cursor.key(name.name()) : "";
    Integer from = places.get(key);
    if (from == null || owner.arguments().contains(key)) {
      throw owner
          .line()
          .error("the first argument of shift must name a variable or a parameter of the model.");
    }
    long to = (long) from + offset;
    if (to < 0
        || to >= ordered.size()
        || ordered.get((int) to).kind().isConstant() != ordered.get(from).kind().isConstant()) {
      throw owner
          .line()
          .error(
              "shift(%s,%s) is outside the names that the file defines. Check the range."
                  .formatted(ordered.get(from).name(), offset));
    }
    return ordered.get((int) to);
  }
}
