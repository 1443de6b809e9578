package org.floq.cli.internal.refine;

import static org.floq.runs.spi.model.Spelling.digits;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.floq.core.spi.study.DegreeHistory;
import org.floq.core.spi.study.Event;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.Table;

/** One event on spectral elements, at all the degrees where it has been located. */
record DegreeSequence(PointSummary point) {
  String name() {
    return point.requireEvent().noun() + " of branch " + point.id().branch();
  }

  /** The event's value by the degree. */
  NavigableMap<Integer, Double> values() {
    Event event = point.requireEvent();
    DegreeHistory history = event.history();
    NavigableMap<Integer, Double> values = new TreeMap<>();
    if (history == null) {
      values.put(point.requireMesh().degree(), event.value());
    } else {
      history.values().forEach(one -> values.put(one.degree(), one.value()));
    }
    return values;
  }

  /** Those of the degrees that are yet to be done, the nearest to the stored solution first. */
  List<Integer> missing(List<Integer> degrees) {
    int stored = point.requireMesh().degree();
    return degrees.stream()
        .distinct()
        .filter(degree -> !values().containsKey(degree))
        .sorted(Comparator.comparingInt(degree -> Math.abs(degree - stored)))
        .toList();
  }

  String value(int degree) {
    return point.requireEvent().parameter()
        + " = "
        + digits(Objects.requireNonNull(values().get(degree)), 10);
  }

  /** A table of the degrees, and the conclusion. */
  String text() {
    Event event = point.requireEvent();
    NavigableMap<Integer, Double> values = values();
    Table<Map.Entry<Integer, Double>> table = new Table<>(List.copyOf(values.entrySet()));
    table
        .column("degree", Map.Entry::getKey)
        .column(event.parameter(), row -> digits(row.getValue(), 10))
        .column(
            "change",
            row -> row.getKey() > values.firstKey(),
            row -> digits(row.getValue() - values.lowerEntry(row.getKey()).getValue(), 4));
    String conclusion =
        event.uncertainty() >= 0
            ? event.parameter() + " = " + IntervalText.of(event.value(), event.uncertainty())
            : "An uncertainty needs three degrees, since two can agree by luck.";
    return "The %s, on %s elements\n%s  %s\n"
        .formatted(name(), point.requireMesh().size(), table, conclusion);
  }
}
