package org.floq.runs.spi.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.time.TimeLayout;
import org.floq.runs.spi.model.Spelling;

/** The JSON that every computing command gives. A key that does not apply is left out. */
public final class ResultJson {
  private final Results results;

  private ResultJson(Results results) {
    this.results = results;
  }

  public static String text(Results results) {
    return Json.document(new ResultJson(results).root());
  }

  /** The list under the key {@code events}. */
  public static JsonElement events(Results results) {
    return Json.array(results.events(), new ResultJson(results)::event);
  }

  /** The keys of a cost, with the time to the millisecond. */
  public static JsonObject cost(RunCost cost) {
    JsonObject json = new JsonObject();
    json.addProperty("seconds", Math.round(cost.seconds() * 1000) / 1000.0);
    json.addProperty("newtonSteps", cost.newtonSteps());
    json.addProperty("gmresIterations", cost.gmresIterations());
    json.addProperty("peakMemoryMB", cost.peakMemoryMB());
    return json;
  }

  private JsonObject root() {
    JsonObject json = new JsonObject();
    json.addProperty("format", Results.FORMAT);
    json.addProperty("status", Spelling.of(results.status()));
    json.add("points", Json.array(results.points(), this::point));
    json.add("events", events(results));
    if (!results.branches().isEmpty()) {
      json.add("branches", Json.array(results.branches(), this::branch));
    }
    if (!results.warnings().isEmpty()) {
      json.add("warnings", Json.array(results.warnings(), JsonPrimitive::new));
    }
    json.add("cost", cost(results.cost()));
    return json;
  }

  private JsonElement point(PointSummary point) {
    JsonObject json = new JsonObject();
    json.addProperty("branch", point.id().branch());
    json.addProperty("kind", Spelling.of(point.kind()));
    json.add("parameters", Json.object(point.parameters(), Json::number));
    if (point.kind() == PointKind.STATE) {
      json.addProperty("time", point.time());
    } else {
      json.add("residual", Json.number(point.residual()));
    }
    if (point.kind() == PointKind.ORBIT) {
      json.addProperty("period", point.period());
      addLayout(point.layout(), json);
      json.add("truncation", Json.number(point.truncation()));
    }
    json.add("measures", Json.object(point.measures(), Json::number));
    addFile(point, json);
    Spectrum spectrum = point.spectrum();
    if (spectrum != null) {
      json.addProperty("stable", spectrum.stable());
      json.addProperty("unstable", point.unstable());
      if (spectrum.warning() != null) {
        json.addProperty("warning", spectrum.warning());
      }
      boolean orbit = point.kind() == PointKind.ORBIT;
      json.add(
          orbit ? "multipliers" : "eigenvalues",
          Json.array(
              point.leading(results.multipliers()),
              orbit ? ResultJson::multiplier : ResultJson::eigenvalue));
    }
    return json;
  }

  private static void addLayout(TimeLayout layout, JsonObject json) {
    json.addProperty("scheme", Spelling.of(layout.family()));
    json.addProperty("resolution", layout.resolution());
    if (layout.intervals() > 1) {
      json.addProperty("intervals", layout.intervals());
    }
  }

  private static JsonObject eigenvalue(ListedEigenvalue value) {
    JsonObject json = complex(value.mode().growth(), value.rotation());
    addSymmetry(value.mode(), json);
    json.add("residual", Json.number(value.mode().residual()));
    return json;
  }

  private static JsonObject multiplier(ListedEigenvalue value) {
    Mode mode = value.mode();
    JsonObject json = complex(value.re(), value.im());
    json.add("modulus", Json.number(value.modulus()));
    json.add("exponent", complex(mode.growth(), value.rotation()));
    json.add("frequency", Json.number(mode.frequency()));
    json.addProperty("neutral", mode.neutral());
    addSymmetry(mode, json);
    json.add("residual", Json.number(mode.residual()));
    return json;
  }

  private static JsonObject complex(double re, double im) {
    JsonObject json = new JsonObject();
    json.add("re", Json.number(re));
    json.add("im", Json.number(im));
    return json;
  }

  private JsonElement event(PointSummary point) {
    Event event = point.requireEvent();
    JsonObject json = new JsonObject();
    json.addProperty("kind", event.kind().label());
    json.addProperty("branch", point.id().branch());
    json.addProperty("parameter", event.parameter());
    json.addProperty("value", event.value());
    if (event.period() > 0) {
      json.addProperty("period", event.period());
      json.add("frequency", Json.number(event.mode().frequency()));
    }
    addSymmetry(event.mode(), json);
    json.add("residual", Json.number(point.residual()));
    addFile(point, json);
    results.notes().getOrDefault(point.id(), new JsonObject()).asMap().forEach(json::add);
    return json;
  }

  private JsonElement branch(BranchEnd end) {
    JsonObject json = new JsonObject();
    json.addProperty("branch", end.branch());
    int origin = results.events().stream().map(PointSummary::id).toList().indexOf(end.origin());
    if (origin >= 0) {
      json.addProperty("origin", origin);
    }
    json.addProperty("end", end.reason());
    return json;
  }

  private static void addSymmetry(Mode mode, JsonObject json) {
    if (mode.symmetry() != SymmetryClass.NONE) {
      json.addProperty("symmetry", Spelling.of(mode.symmetry()));
    }
  }

  private void addFile(PointSummary point, JsonObject json) {
    if (results.stored()) {
      json.addProperty("file", point.file());
    }
  }
}
