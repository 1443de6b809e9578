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
record CaseTable(List<CaseValue> entries) {
  static final CaseTable EMPTY = new CaseTable(List.of());

  /** Keeps the file's order, and refuses keys that differ only in letter case. */
  public CaseTable {
    entries = new ArrayList<>(entries);
    entries.sort(Comparator.comparingInt(CaseValue::line).thenComparingInt(CaseValue::column));
    Map<String, CaseValue> seen = new HashMap<>();
    for (CaseValue entry : entries) {
      CaseValue earlier = seen.put(entry.key().toLowerCase(Locale.ROOT), entry);
      if (earlier != null) {
        throw entry.error(
            "'%s' repeats '%s' of line %s, as letter case does not count. Keep one of them."
                .formatted(entry.key(), earlier.key(), earlier.line()));
      }
    }
  }

  /** This table, once it is known to have none but these keys. */
  CaseTable only(List<String> known) {
    for (CaseValue entry : entries) {
      if (NameMatcher.match(entry.key(), known).isEmpty()) {
        String remedy =
            CaseKeys.home(entry.key()).orElseGet(() -> NameMatcher.suggestion(entry.key(), known));
        throw entry.error("unknown key '" + CaseValue.excerpt(entry.path()) + "'. " + remedy);
      }
    }
    return this;
  }

  Optional<CaseValue> get(String key) {
    return entries.stream().filter(entry -> entry.key().equalsIgnoreCase(key)).findFirst();
  }

  /** The table under a key, which may have the known keys; empty if absent. */
  CaseTable table(String key, List<String> known) {
    return get(key).map(value -> value.table().only(known)).orElse(EMPTY);
  }
}
