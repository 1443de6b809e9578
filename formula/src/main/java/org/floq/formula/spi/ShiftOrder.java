package org.floq.formula.spi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.floq.formula.spi.Definition.Role;

/** XPPAUT's two lists through which shift(name, n) counts: the variables, and the constants. */
final class ShiftOrder {
  private final List<Definition> ordered;
  private final Map<String, Integer> places = new HashMap<>();

  ShiftOrder(SymbolTable definitions) {
    ordered = new ArrayList<>(definitions.of(Role.VARIABLE, Role.FIXED, Role.ALGEBRAIC));
    definitions.all().stream().filter(each -> each.role().isConstant()).forEach(ordered::add);
    for (int i = 0; i < ordered.size(); i++) {
      places.put(ordered.get(i).key(), i);
    }
  }

  /** What shift(start, offset) names in a formula of {@code owner}. */
  Definition shifted(Formula start, int offset, Definition owner) {
    String key = start instanceof Formula.Name name ? LineScanner.key(name.name()) : "";
    Integer from = places.get(key);
    if (from == null || owner.arguments().contains(key)) {
      throw owner.error(
          "the first argument of shift must name a variable or a parameter of the model.");
    }
    long to = (long) from + offset;
    if (to < 0
        || to >= ordered.size()
        || ordered.get((int) to).role().isConstant() != ordered.get(from).role().isConstant()) {
      throw owner.error(
          "shift(%s,%s) is outside the names that the file defines. Check the range."
              .formatted(ordered.get(from).name(), offset));
    }
    return ordered.get((int) to);
  }
}
