package org.floq.runs.spi.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.model.Spelling;

/**
 * The content of run.json: what the points' files cannot tell about a run.
 *
 * @param examined whether the latest pass computed stability
 * @param files how many points and events were stored
 * @param cost the sum over all passes
 */
record RunManifest(
    RunRequest request,
    RunStatus status,
    boolean examined,
    int files,
    List<BranchOrigin> origins,
    List<BranchEnd> branches,
    List<String> warnings,
    RunCost cost) {

  static RunManifest starting(RunRequest request, List<BranchOrigin> origins) {
    return of(request, false, origins, Results.none(0));
  }

  static RunManifest of(
      RunRequest request, boolean examined, List<BranchOrigin> origins, Results r) {
    return new RunManifest(
        request,
        r.status(),
        examined,
        r.summaries().size(),
        origins,
        r.branches(),
        r.warnings(),
        r.cost());
  }

  /** The run's results. */
  Results results(List<PointSummary> summaries, Map<PointId, JsonObject> notes) {
    int asked = request.settings().multipliers();
    return new Results(status, summaries, notes, branches, warnings, cost, asked, true);
  }

  static RunManifest read(JsonObject json) {
    JsonObject cost = json.getAsJsonObject("cost");
    return new RunManifest(
        RequestJson.read(json.getAsJsonObject("request")),
        Spelling.parse(RunStatus.class, json.get("status").getAsString()),
        json.get("examined").getAsBoolean(),
        json.get("files").getAsInt(),
        Json.list(json.get("births"), row -> BranchOrigin.ofRow(integers(row))),
        Json.list(json.get("branches"), item -> branch(item.getAsJsonObject())),
        Json.list(json.get("warnings"), JsonElement::getAsString),
        new RunCost(
            cost.get("seconds").getAsDouble(),
            cost.get("newtonSteps").getAsLong(),
            cost.get("gmresIterations").getAsLong(),
            cost.get("peakMemoryMB").getAsLong()));
  }

  JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.add("request", RequestJson.write(request));
    json.addProperty("status", Spelling.of(status));
    json.addProperty("examined", examined);
    json.addProperty("files", files);
    json.add("births", Json.array(origins, known -> array(known.row())));
    json.add("branches", Json.array(branches, RunManifest::write));
    json.add("warnings", Json.array(warnings, JsonPrimitive::new));
    json.add("cost", ResultJson.cost(cost));
    return json;
  }

  private static JsonElement array(int... values) {
    return Json.array(Arrays.stream(values).boxed().toList(), JsonPrimitive::new);
  }

  private static int[] integers(JsonElement array) {
    return array.getAsJsonArray().asList().stream().mapToInt(JsonElement::getAsInt).toArray();
  }

  private static JsonObject write(BranchEnd end) {
    JsonObject json = new JsonObject();
    json.addProperty("branch", end.branch());
    PointId id = end.origin();
    if (id != null) {
      json.add("origin", array(id.branch(), id.step(), id.event()));
    }
    json.addProperty("end", end.reason());
    return json;
  }

  private static BranchEnd branch(JsonObject json) {
    PointId origin = null;
    if (json.has("origin")) {
      int[] id = integers(json.get("origin"));
      origin = new PointId(id[0], id[1], id[2]);
    }
    return new BranchEnd(json.get("branch").getAsInt(), origin, json.get("end").getAsString());
  }
}
