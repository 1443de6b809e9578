package org.floq.cavity.spi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.floq.core.spi.input.NameMatcher;

/** A table of a case file, whose keys match in any letter case. */
record Table(List<Value> entries) {
  static final Table EMPTY = new Table(List.of());

  /** Keeps the file's order, and refuses keys that differ only in letter case. */
  Table {
    entries = new ArrayList<>(entries);
    entries.sort(Comparator.comparingInt(Value::line).thenComparingInt(Value::column));
    Map<String, Value> seen = new HashMap<>();
    for (Value entry : entries) {
      Value earlier = seen.put(entry.key().toLowerCase(Locale.ROOT), entry);
      if (earlier != null) {
        throw entry.error(
            "'%s' repeats '%s' of line %s, as letter case does not count. Keep one of them."
                .formatted(entry.key(), earlier.key(), earlier.line()));
      }
    }
  }

  /** This table, once it is known to have none but these keys. */
  Table only(List<String> known) {
    for (Value entry : entries) {
      if (NameMatcher.match(entry.key(), known).isEmpty()) {
        String remedy =
            Keys.home(entry.key()).orElseGet(() -> NameMatcher.suggestion(entry.key(), known));
        throw entry.error("unknown key '" + Value.excerpt(entry.path()) + "'. " + remedy);
      }
    }
    return this;
  }

  Optional<Value> get(String key) {
    return entries.stream().filter(entry -> entry.key().equalsIgnoreCase(key)).findFirst();
  }

  /** The table under a key, which may have the known keys; empty if absent. */
  Table table(String key, List<String> known) {
    return get(key).map(value -> value.table().only(known)).orElse(EMPTY);
  }
}
