package org.floq.runs.spi.model;

import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Map;
import org.floq.cavity.spi.CaseDefinition;
import org.floq.cavity.spi.CaseReader;
import org.floq.cavity.spi.ContinuationDefaults;
import org.floq.cavity.spi.FlowEquations;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;

/** A flow case. */
public final class FlowModel implements Model {
  private static final String PROBES = "probes.";

  private final ModelSource source;
  private final CaseDefinition definition;
  private final Equations equations;

  FlowModel(ModelSource source, String shownName) {
    CaseDefinition changed = CaseReader.parse(source.text(), shownName);
    GridSize grid = source.grid();
    if (grid != null) {
      changed = changed.withGrid(grid.nx(), grid.ny());
    }
    for (Map.Entry<String, Double> change : source.changes().entrySet()) {
      changed = changed.with(change.getKey(), change.getValue());
    }
    this.source = source;
    definition = changed;
    equations = definition.equations().whole();
  }

  public CaseDefinition definition() {
    return definition;
  }

  @Override
  public ModelSource source() {
    return source;
  }

  @Override
  public Equations equations() {
    return equations;
  }

  @Override
  public String textAsRun() {
    if (source.grid() == null && source.changes().isEmpty()) {
      return source.text();
    }
    StringBuilder text = new StringBuilder("# The case with --grid and --set applied.\n");
    identity().forEach((key, value) -> text.append(assignment(key, value)));
    ContinuationDefaults plan = definition.continuation();
    plan.parameter().ifPresent(name -> text.append(assignment("continuation.parameter", name)));
    if (!plan.range().isEmpty()) {
      text.append(assignment("continuation.range", plan.range().toString()));
    }
    if (!plan.at().isEmpty()) {
      text.append(assignment("continuation.at", plan.at().toString()));
    }
    plan.hopf()
        .ifPresent(
            k ->
                text.append(
                    assignment(
                        "continuation.hopf",
                        k == ContinuationDefaults.ALL ? "all" : Integer.toString(k))));
    return text.toString();
  }

  /** A line of TOML. A probe's name is the user's text, and JSON's escapes are TOML's too. */
  private static String assignment(String key, String value) {
    String name =
        key.startsWith(PROBES) ? PROBES + new JsonPrimitive(key.substring(PROBES.length())) : key;
    return name + " = " + (Character.isLetter(value.charAt(0)) ? '"' + value + '"' : value) + "\n";
  }

  @Override
  public Map<String, String> identity() {
    return definition.description();
  }

  @Override
  public List<String> variables() {
    return List.of();
  }

  /** The cell faces, and the streamfunction and the temperature at time 0. */
  @Override
  public Map<String, Object> views(Solution solution) {
    CaseDefinition flow = ((FlowEquations) solution.equations()).definition();
    double[] state = solution.equations().stateSector().expand(solution.at(0));
    return flow.views(state);
  }
}
