package org.floq.report.internal;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.floq.core.spi.study.Event;
import org.floq.report.internal.plot.StyledText;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.Results;

/**
 * What {@code floq refine} found for an event. A number that it did not give is NaN.
 *
 * @param number the event's place among the run's, from 1
 */
record RefinedEventSummary(
    int number,
    Event event,
    List<Grid> grids,
    double extrapolated,
    double order,
    double uncertainty,
    String verdict) {

  record Grid(int nx, int ny, double value) {}

  static List<RefinedEventSummary> all(Results results) {
    List<RefinedEventSummary> all = new ArrayList<>();
    List<PointSummary> events = results.events();
    for (int k = 0; k < events.size(); k++) {
      JsonObject note = results.notes().get(events.get(k).id());
      if (note == null || !note.has("grids") || note.getAsJsonArray("grids").isEmpty()) {
        continue;
      }
      List<Grid> grids = new ArrayList<>();
      for (JsonElement entry : note.getAsJsonArray("grids")) {
        JsonObject grid = entry.getAsJsonObject();
        grids.add(
            new Grid(grid.get("nx").getAsInt(), grid.get("ny").getAsInt(), number(grid, "value")));
      }
      String verdict =
          note.has("verdict") ? StyledText.plain(note.get("verdict").getAsString()) : "";
      all.add(
          new RefinedEventSummary(
              k + 1,
              events.get(k).requireEvent(),
              grids,
              number(note, "extrapolated"),
              number(note, "order"),
              number(note, "uncertainty"),
              verdict));
    }
    return all;
  }

  private static double number(JsonObject json, String key) {
    JsonElement value = json.get(key);
    return value != null && value.isJsonPrimitive() && value.getAsJsonPrimitive().isNumber()
        ? value.getAsDouble()
        : Double.NaN;
  }
}
