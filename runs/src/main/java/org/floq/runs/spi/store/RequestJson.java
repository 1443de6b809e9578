package org.floq.runs.spi.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.runs.spi.model.GridSize;
import org.floq.runs.spi.model.ModelSource;
import org.floq.runs.spi.model.Spelling;

/**
 * A request as it stands in run.json and in every point's file. The keys are written by hand, since
 * Gson's binding of records adds 60 ms to the start of a command.
 */
final class RequestJson {
  private RequestJson() {}

  static JsonObject write(RunRequest request) {
    JsonObject json = new JsonObject();
    json.addProperty("command", request.command());
    json.add("settings", write(request.settings()));
    ContinuationPlan plan = request.plan();
    if (plan != null) {
      json.add("plan", write(plan));
    }
    json.add("options", Json.object(request.options(), JsonPrimitive::new));
    json.add("model", write(request.model()));
    return json;
  }

  static RunRequest read(JsonObject json) {
    return new RunRequest(
        json.get("command").getAsString(),
        model(json.getAsJsonObject("model")),
        settings(json.getAsJsonObject("settings")),
        json.has("plan") ? plan(json.getAsJsonObject("plan")) : null,
        Json.map(json.get("options"), JsonElement::getAsString));
  }

  private static JsonObject write(ModelSource model) {
    JsonObject json = new JsonObject();
    json.addProperty("name", model.name());
    GridSize grid = model.grid();
    if (grid != null) {
      json.addProperty("grid", grid.toString());
    }
    json.add("set", Json.object(model.changes(), Json::number));
    json.addProperty("text", model.text());
    return json;
  }

  private static ModelSource model(JsonObject json) {
    return new ModelSource(
        json.get("name").getAsString(),
        json.get("text").getAsString(),
        json.has("grid") ? GridSize.parse(json.get("grid").getAsString()) : null,
        Json.map(json.get("set"), JsonElement::getAsDouble));
  }

  private static JsonObject write(SolverSettings settings) {
    JsonObject json = new JsonObject();
    SchemeFamily family = settings.family();
    if (family != null) {
      json.addProperty("scheme", Spelling.of(family));
    }
    json.addProperty("resolution", settings.resolution());
    json.addProperty("collocation", Spelling.of(settings.collocation()));
    json.addProperty("phase", Spelling.of(settings.phase()));
    json.addProperty("tolerance", settings.tolerance());
    json.addProperty("multipliers", settings.multipliers());
    return json;
  }

  private static SolverSettings settings(JsonObject json) {
    return new SolverSettings(
        json.has("scheme")
            ? Spelling.parse(SchemeFamily.class, json.get("scheme").getAsString())
            : null,
        json.get("resolution").getAsInt(),
        Spelling.parse(CollocationPoints.class, json.get("collocation").getAsString()),
        Spelling.parse(PhaseConstraint.class, json.get("phase").getAsString()),
        json.get("tolerance").getAsDouble(),
        json.get("multipliers").getAsInt());
  }

  private static JsonObject write(ContinuationPlan plan) {
    JsonObject json = new JsonObject();
    json.addProperty("parameter", plan.parameter());
    json.addProperty("from", plan.from());
    json.addProperty("to", plan.to());
    json.add("at", Json.array(plan.at(), Json::number));
    json.addProperty("hopf", plan.hopf());
    json.addProperty("switch", plan.generations());
    json.addProperty("maxPoints", plan.maxPoints());
    json.addProperty("maxStep", plan.maxStep());
    return json;
  }

  private static ContinuationPlan plan(JsonObject json) {
    return new ContinuationPlan(
        json.get("parameter").getAsString(),
        json.get("from").getAsDouble(),
        json.get("to").getAsDouble(),
        Json.list(json.get("at"), JsonElement::getAsDouble),
        json.get("hopf").getAsInt(),
        json.get("switch").getAsInt(),
        json.get("maxPoints").getAsInt(),
        json.get("maxStep").getAsDouble());
  }
}
