package org.floq.report.internal;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import org.floq.core.spi.study.Event;
import org.floq.runs.spi.store.Json;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.Results;

/**
 * What {@code floq refine} found for an event. A number that it did not give is NaN.
 *
 * @param number the event's place among the run's, from 1
 * @param note the keys that the event has gained
 */
record RefinedEventSummary(int number, Event event, JsonObject note) {
  record Grid(int nx, int ny, double value) {}

  static List<RefinedEventSummary> all(Results results) {
    List<RefinedEventSummary> all = new ArrayList<>();
    List<PointSummary> events = results.events();
    for (int k = 0; k < events.size(); k++) {
      JsonObject note = results.notes().get(events.get(k).id());
      if (note != null && note.has("grids") && !note.getAsJsonArray("grids").isEmpty()) {
        all.add(new RefinedEventSummary(k + 1, events.get(k).requireEvent(), note));
      }
    }
    return all;
  }

  List<Grid> grids() {
    return Json.list(note.get("grids"), JsonElement::getAsJsonObject).stream()
        .map(g -> new Grid(g.get("nx").getAsInt(), g.get("ny").getAsInt(), number(g, "value")))
        .toList();
  }

  /** The number under a key: extrapolated, order or uncertainty. */
  double get(String key) {
    return number(note, key);
  }

  String verdict() {
    return note.has("verdict") ? StyledText.plain(note.get("verdict").getAsString()) : "";
  }

  private static double number(JsonObject json, String key) {
    return json.get(key) instanceof JsonPrimitive n && n.isNumber() ? n.getAsDouble() : Double.NaN;
  }
}
