package org.floq.runs.spi.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.model.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A run's events beside those of the flow itself, as {@code floq refine --accuracy} found them.
 *
 * @param from with {@code to}, the range of the study, which the run may since have outgrown
 * @param reached whether the study of the flow has finished, and so has reached the accuracy
 */
public record EventComparison(
    double accuracy, double from, double to, boolean reached, List<Entry> entries) {
  /** The subfolder of a run that holds the study of the flow. */
  public static final String FOLDER = "accuracy";

  static final String FILE = "accuracy.json";

  /** How an event stands between the run and the flow. */
  public enum Finding {
    /** Both have it. */
    CONFIRMED,
    /** Only the flow has it. */
    MISSED,
    /** The run has it, and the flow has none like it on that branch within the range. */
    SPURIOUS,
    /** The run has it where the study of the flow has not been. */
    UNEXAMINED
  }

  /**
   * One event.
   *
   * @param own the run's event; null if it was missed
   * @param converged the flow's event, if there is one
   */
  public record Entry(Finding finding, @Nullable PointId own, @Nullable ConvergedEvent converged) {}

  public List<Entry> with(Finding finding) {
    return entries.stream().filter(entry -> entry.finding() == finding).toList();
  }

  public Optional<Entry> of(PointId event) {
    return entries.stream().filter(entry -> event.equals(entry.own())).findFirst();
  }

  /**
   * What still holds for a run that now has these events. One that it has gained since is
   * unexamined, and may be one that was counted as missed.
   */
  EventComparison restrictedTo(List<PointSummary> events) {
    Set<PointId> present = new HashSet<>();
    Set<EventKind> gained = EnumSet.noneOf(EventKind.class);
    List<Entry> unexamined = new ArrayList<>();
    for (PointSummary event : events) {
      present.add(event.id());
      if (of(event.id()).isEmpty()) {
        gained.add(event.requireEvent().kind());
        unexamined.add(new Entry(Finding.UNEXAMINED, event.id(), null));
      }
    }
    Predicate<Entry> holds =
        entry ->
            entry.own() == null
                ? !gained.contains(Objects.requireNonNull(entry.converged()).kind())
                : present.contains(entry.own());
    return new EventComparison(
        accuracy,
        from,
        to,
        reached,
        Stream.concat(entries.stream().filter(holds), unexamined.stream()).toList());
  }

  JsonObject toJson() {
    return new Json()
        .put("accuracy", accuracy)
        .put("from", from)
        .put("to", to)
        .put("reached", reached)
        .put("events", entries.stream().map(EventComparison::write).toList())
        .object();
  }

  static EventComparison read(JsonObject json) {
    return new EventComparison(
        json.get("accuracy").getAsDouble(),
        json.get("from").getAsDouble(),
        json.get("to").getAsDouble(),
        json.get("reached").getAsBoolean(),
        Json.list(json.get("events"), item -> entry(item.getAsJsonObject())));
  }

  private static Json write(Entry entry) {
    PointId id = entry.own();
    ConvergedEvent converged = entry.converged();
    return new Json()
        .put("finding", entry.finding())
        .put("own", id == null ? null : List.of(id.branch(), id.step(), id.event()))
        .put("converged", converged == null ? null : converged.json());
  }

  private static Entry entry(JsonObject json) {
    PointId own = null;
    if (json.has("own")) {
      List<Integer> id = Json.list(json.get("own"), JsonElement::getAsInt);
      own = new PointId(id.get(0), id.get(1), id.get(2));
    }
    return new Entry(
        Spelling.parse(Finding.class, json.get("finding").getAsString()),
        own,
        json.has("converged") ? new ConvergedEvent(json.getAsJsonObject("converged")) : null);
  }
}
