package org.floq.cli.internal.refine;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.floq.cli.internal.console.TextTable;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.Event;

/** Picks events by their kind, or by their number from 1 in the order of the results. */
final class EventSelection {
  private EventSelection() {}

  /** The events that any of the words names; with no word, all. */
  static List<GridSequence> of(List<GridSequence> events, List<String> words) {
    Set<GridSequence> chosen = new HashSet<>();
    for (String word : words) {
      List<GridSequence> named =
          IntStream.range(0, events.size())
              .filter(k -> names(word.strip(), k + 1, events.get(k)))
              .mapToObj(events::get)
              .toList();
      if (named.isEmpty()) {
        throw new BadInputException(
            "--events: the run has no event '" + word + "'. It has " + list(events) + ".");
      }
      chosen.addAll(named);
    }
    return words.isEmpty() ? events : events.stream().filter(chosen::contains).toList();
  }

  private static boolean names(String word, int number, GridSequence event) {
    return word.equals(Integer.toString(number))
        || word.equalsIgnoreCase(event.baseEvent().requireEvent().kind().label());
  }

  private static String list(List<GridSequence> events) {
    StringJoiner list = new StringJoiner(", ");
    for (int k = 0; k < events.size(); k++) {
      Event event = events.get(k).baseEvent().requireEvent();
      list.add(
          k + 1 + " (" + event.kind().label() + " at " + TextTable.digits(event.value(), 6) + ")");
    }
    return list.toString();
  }
}
