package org.floq.runs.spi.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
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
    int files = r.summaries().size();
    return new RunManifest(
        request, r.status(), examined, files, origins, r.branches(), r.warnings(), r.cost());
  }

  /** This run under a new request. It stays finished only if nothing is left to do. */
  RunManifest resumed(RunRequest asked, Results intact) {
    int wanted = asked.settings().multipliers();
    RunRequest merged = asked.withMultipliers(Math.max(wanted, request.settings().multipliers()));
    boolean complete =
        Objects.equals(asked.plan(), request.plan())
            && asked.model().space().accuracy().equals(request.model().space().accuracy())
            && (examined || wanted == 0)
            && intact.summaries().size() == files;
    RunStatus now = status == RunStatus.FINISHED && !complete ? RunStatus.STOPPED : status;
    return new RunManifest(merged, now, examined, files, origins, branches, warnings, cost);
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
    return new Json()
        .put("request", RequestJson.write(request))
        .put("status", status)
        .put("examined", examined)
        .put("files", files)
        .put(
            "births",
            origins.stream().map(known -> IntStream.of(known.row()).boxed().toList()).toList())
        .put("branches", branches.stream().map(RunManifest::write).toList())
        .put("warnings", warnings)
        .put("cost", ResultJson.cost(cost))
        .object();
  }

  private static int[] integers(JsonElement array) {
    return array.getAsJsonArray().asList().stream().mapToInt(JsonElement::getAsInt).toArray();
  }

  private static Json write(BranchEnd end) {
    PointId id = end.origin();
    List<Integer> origin = id == null ? null : List.of(id.branch(), id.step(), id.event());
    return new Json().put("branch", end.branch()).put("origin", origin).put("end", end.reason());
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
