package org.floq.runs.spi.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.runs.spi.model.GridSize;
import org.floq.runs.spi.model.ModelSource;
import org.floq.runs.spi.model.SpaceRequest;
import org.floq.runs.spi.model.Spelling;

/**
 * A request as it stands in run.json and in every point's file. The keys are written by hand, since
 * Gson's binding of records adds 60 ms to the start of a command.
 */
final class RequestJson {
  private RequestJson() {}

  static JsonObject write(RunRequest request) {
    return new Json()
        .put("command", request.command())
        .put("settings", write(request.settings()))
        .put("plan", request.plan() == null ? null : write(request.plan()))
        .put("options", new Json().putAll(request.options()))
        .put("model", write(request.model()))
        .object();
  }

  static RunRequest read(JsonObject json) {
    return new RunRequest(
        json.get("command").getAsString(),
        model(json.getAsJsonObject("model")),
        settings(json.getAsJsonObject("settings")),
        json.has("plan") ? plan(json.getAsJsonObject("plan")) : null,
        Json.map(json.get("options"), JsonElement::getAsString));
  }

  private static Json write(ModelSource model) {
    OptionalInt degree = model.space().degree();
    OptionalDouble accuracy = model.space().accuracy();
    return new Json()
        .put("name", model.name())
        .put("grid", model.space().grid().orElse(null))
        .put("degree", degree.isPresent() ? degree.getAsInt() : null)
        .put("accuracy", accuracy.isPresent() ? accuracy.getAsDouble() : null)
        .put("set", new Json().putAll(model.changes()))
        .put("text", model.text());
  }

  private static ModelSource model(JsonObject json) {
    return new ModelSource(
        json.get("name").getAsString(),
        json.get("text").getAsString(),
        space(json),
        Json.map(json.get("set"), JsonElement::getAsDouble));
  }

  private static SpaceRequest space(JsonObject json) {
    return new SpaceRequest(
        Optional.ofNullable(json.get("grid")).map(grid -> GridSize.parse(grid.getAsString())),
        json.has("degree") ? OptionalInt.of(json.get("degree").getAsInt()) : OptionalInt.empty(),
        json.has("accuracy")
            ? OptionalDouble.of(json.get("accuracy").getAsDouble())
            : OptionalDouble.empty());
  }

  private static Json write(SolverSettings settings) {
    Wavenumbers spanwise = settings.spanwise();
    return new Json()
        .put("scheme", settings.family())
        .put("resolution", settings.resolution())
        .put("collocation", settings.collocation())
        .put("phase", settings.phase())
        .put("tolerance", settings.tolerance())
        .put("multipliers", settings.multipliers())
        .put("spanwise", spanwise == null ? null : List.of(spanwise.low(), spanwise.high()));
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
            json.get("multipliers").getAsInt())
        .withSpanwise(json.has("spanwise") ? wavenumbers(json.get("spanwise")) : null);
  }

  private static Wavenumbers wavenumbers(JsonElement json) {
    List<Double> ends = Json.list(json, JsonElement::getAsDouble);
    return new Wavenumbers(ends.get(0), ends.get(1));
  }

  private static Json write(ContinuationPlan plan) {
    return new Json()
        .put("parameter", plan.parameter())
        .put("from", plan.from())
        .put("to", plan.to())
        .put("at", plan.at())
        .put("hopf", plan.hopf())
        .put("switch", plan.generations())
        .put("maxPoints", plan.maxPoints())
        .put("maxStep", plan.maxStep());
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
