package org.floq.cli.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.floq.cli.internal.console.Console;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.RunWriter;

/** The events of a run that the option {@code --events} names. */
final class EventSelection {
  private EventSelection() {}

  /**
   * Each word is a kind or a number from 1. No words name all the events. One that has only a
   * bracket is left out with a warning, since a comparison needs its exact value on the run's own
   * mesh.
   */
  static List<PointId> of(RunWriter run, List<String> words, Console console) {
    List<PointSummary> events = run.results().events();
    if (events.isEmpty()) {
      throw new BadInputException(
          run.path()
              + " has no event to refine. Run floq continue over a range that has one,"
              + " or look for one that its grid missed with --accuracy.");
    }
    List<String> unused = new ArrayList<>(words);
    List<PointSummary> named = new ArrayList<>();
    StringJoiner all = new StringJoiner(", ");
    for (int k = 0; k < events.size(); k++) {
      Event event = events.get(k).requireEvent();
      String number = Integer.toString(k + 1);
      String kind = event.kind().label();
      Predicate<String> names =
          word -> word.strip().equals(number) || word.strip().equalsIgnoreCase(kind);
      if (words.isEmpty() || words.stream().anyMatch(names)) {
        named.add(events.get(k));
      }
      unused.removeIf(names);
      all.add(number + " (" + kind + " at " + Spelling.digits(event.value(), 6) + ")");
    }
    if (!unused.isEmpty()) {
      throw new BadInputException(
          "--events: the run has no event '" + unused.get(0) + "'. It has " + all + ".");
    }
    return located(named, console);
  }

  private static List<PointId> located(List<PointSummary> named, Console console) {
    List<PointId> located = new ArrayList<>();
    List<String> passedOver = new ArrayList<>();
    for (PointSummary point : named) {
      Event event = point.requireEvent();
      if (event.bracket() == null) {
        located.add(point.id());
      } else {
        passedOver.add(
            "The %s of branch %d has only a bracket, %s = %s, so it cannot be refined."
                .formatted(
                    event.noun(), point.id().branch(), event.parameter(), event.bracketText()));
      }
    }
    if (located.isEmpty()) {
      throw new BadInputException(
          String.join("\n", passedOver) + " Run floq continue on the other mesh.");
    }
    passedOver.forEach(console::warn);
    return located;
  }
}
