package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.floq.formula.spi.SourceLine;

/** What a file says that floq passes over, or reads in another way than its author may expect. */
final class OdeWarnings {
  private static final int MOST_LISTED = 20;

  /** For each message, whether it matters only to a time series. */
  private final Map<String, Boolean> messages = new LinkedHashMap<>();

  void add(SourceLine line, String message) {
    messages.put(line.place() + ": " + message, false);
  }

  void addForSeries(SourceLine line, String message) {
    messages.put(line.place() + ": " + message, true);
  }

  List<String> list(boolean series) {
    List<String> all =
        messages.entrySet().stream()
            .filter(entry -> series || !entry.getValue())
            .map(Map.Entry::getKey)
            .toList();
    if (all.size() <= MOST_LISTED) {
      return all;
    }
    List<String> first = new ArrayList<>(all.subList(0, MOST_LISTED));
    first.add("The file has " + (all.size() - MOST_LISTED) + " more such warnings.");
    return first;
  }
}
