package org.floq.cli.internal.refine;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.store.ConvergedEvent;
import org.floq.runs.spi.store.EventComparison;
import org.floq.runs.spi.store.EventComparison.Entry;
import org.floq.runs.spi.store.Json;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.ResultJson;
import org.floq.runs.spi.store.Results;

/**
 * The JSON of a run's accurate study, with what became of the run's own events. Its {@code events}
 * are the flow's, so that a script reads them as those of any run with an accuracy.
 */
public final class ComparisonJson {
  private ComparisonJson() {}

  /** Files are named from the run's folder. */
  public static String text(Results run, Results study) {
    EventComparison comparison = Objects.requireNonNull(run.comparison());
    JsonObject root = ResultJson.of(study);
    for (JsonObject point : Json.list(root.get("points"), JsonElement::getAsJsonObject)) {
      point.addProperty("file", EventComparison.FOLDER + "/" + point.get("file").getAsString());
    }
    List<Json> events = new ArrayList<>();
    List<JsonObject> unmatched = new ArrayList<>();
    for (Entry entry : comparison.entries()) {
      ConvergedEvent converged = entry.converged();
      if (converged == null) {
        unmatched.add(original(run, entry).orElseThrow());
      } else {
        events.add(
            new Json()
                .putAll(converged.json().asMap())
                .put("finding", entry.finding())
                .put("original", original(run, entry).orElse(null)));
      }
    }
    return Json.document(
        new Json().putAll(root.asMap()).put("events", events).put("unmatched", unmatched).object());
  }

  /** The run's event as its result.json has it, without a second copy of the flow's. */
  private static Optional<JsonObject> original(Results run, Entry entry) {
    PointId own = entry.own();
    if (own == null) {
      return Optional.empty();
    }
    int index = run.events().stream().map(PointSummary::id).toList().indexOf(own);
    JsonObject json = ResultJson.events(run).get(index).object();
    json.remove("converged");
    return Optional.of(json);
  }
}
