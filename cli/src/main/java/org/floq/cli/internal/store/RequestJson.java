package org.floq.cli.internal.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import org.floq.cli.internal.model.Cells;
import org.floq.cli.internal.model.ModelSource;
import org.floq.cli.internal.result.Json;
import org.floq.cli.internal.result.Labels;
import org.floq.core.Collocation;
import org.floq.core.PhaseCondition;
import org.floq.core.internal.study.Plan;
import org.floq.core.internal.study.Settings;
import org.floq.core.internal.time.Family;

/** A request as it stands in run.json and in every point's file. */
final class RequestJson {
  private RequestJson() {}

  static JsonObject write(Request request) {
    JsonObject json = new JsonObject();
    json.addProperty("command", request.command());
    json.add("settings", write(request.settings()));
    Plan plan = request.plan();
    if (plan != null) {
      json.add("plan", write(plan));
    }
    json.add("options", Json.object(request.options(), JsonPrimitive::new));
    json.add("model", write(request.model()));
    return json;
  }

  static Request read(JsonObject json) {
    return new Request(
        json.get("command").getAsString(),
        model(json.getAsJsonObject("model")),
        settings(json.getAsJsonObject("settings")),
        json.has("plan") ? plan(json.getAsJsonObject("plan")) : null,
        Json.map(json.get("options"), JsonElement::getAsString));
  }

  private static JsonObject write(ModelSource model) {
    JsonObject json = new JsonObject();
    json.addProperty("name", model.name());
    Cells grid = model.grid();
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
        json.has("grid") ? Cells.parse(json.get("grid").getAsString()) : null,
        Json.map(json.get("set"), JsonElement::getAsDouble));
  }

  private static JsonObject write(Settings settings) {
    JsonObject json = new JsonObject();
    Family family = settings.family();
    if (family != null) {
      json.addProperty("scheme", Labels.of(family));
    }
    json.addProperty("resolution", settings.resolution());
    json.addProperty("collocation", Labels.of(settings.collocation()));
    json.addProperty("phase", Labels.of(settings.phase()));
    json.addProperty("tolerance", settings.tolerance());
    json.addProperty("multipliers", settings.multipliers());
    return json;
  }

  private static Settings settings(JsonObject json) {
    return new Settings(
        json.has("scheme") ? Labels.parse(Family.class, json.get("scheme").getAsString()) : null,
        json.get("resolution").getAsInt(),
        Labels.parse(Collocation.class, json.get("collocation").getAsString()),
        Labels.parse(PhaseCondition.class, json.get("phase").getAsString()),
        json.get("tolerance").getAsDouble(),
        json.get("multipliers").getAsInt());
  }

  private static JsonObject write(Plan plan) {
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

  private static Plan plan(JsonObject json) {
    return new Plan(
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
