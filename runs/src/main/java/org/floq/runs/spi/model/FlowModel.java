package org.floq.runs.spi.model;

import com.google.gson.JsonPrimitive;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.floq.cavity.spi.CaseDefinition;
import org.floq.cavity.spi.CaseReader;
import org.floq.cavity.spi.ContinuationDefaults;
import org.floq.cavity.spi.FieldSampler;
import org.floq.cavity.spi.FlowEquations;
import org.floq.core.spi.MeshForecast;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.AccuracyGoal;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.MemoryModel;
import org.floq.core.spi.study.SolverSettings;
import org.floq.sem2d.spi.SpectralElements;

/** A flow case. */
record FlowModel(ModelSource source, CaseDefinition definition, Equations equations)
    implements Model {
  private static final String PROBES = "probes.";

  static FlowModel of(ModelSource source, String shownName) {
    CaseDefinition changed = CaseReader.parse(source.text(), shownName);
    if (source.changes().keySet().stream().filter(FlowModel::isRaOrGr).count() > 1) {
      throw new BadInputException("--set: Ra is Gr times Pr, so give only one of Ra and Gr.");
    }

    for (Map.Entry<String, Double> change : source.changes().entrySet()) {
      changed = changed.with(change.getKey(), change.getValue());
    }
    changed = source.space().applyTo(changed);
    return new FlowModel(source, changed, changed.equations().whole());
  }

  private static boolean isRaOrGr(String name) {
    return name.equalsIgnoreCase("Ra") || name.equalsIgnoreCase("Gr");
  }

  @Override
  public Model varying(String name) {
    Optional<Map.Entry<String, Double>> equivalent = definition.equivalent(name);
    if (equivalent.isEmpty()) {
      return this;
    }
    Map<String, Double> changes = new LinkedHashMap<>(source.changes());
    changes.keySet().removeIf(FlowModel::isRaOrGr);
    changes.put(equivalent.get().getKey(), equivalent.get().getValue());
    return new ModelSource(source.name(), source.text(), source.space(), changes).load();
  }

  @Override
  public String textAsRun() {
    if (source.space().equals(SpaceRequest.NONE) && source.changes().isEmpty()) {
      return source.text();
    }
    return rewritten(definition.continuationDefaults());
  }

  @Override
  public String textAsRun(ContinuationPlan plan) {
    ContinuationDefaults stated = continuationDefaults();
    List<Double> range = List.of(plan.from(), plan.to());
    boolean agrees =
        stated.parameter().equals(Optional.of(plan.parameter()))
            && stated.range().equals(range)
            && Set.copyOf(stated.at()).equals(Set.copyOf(plan.at()))
            && stated.hopf().orElse(1) == plan.hopf();
    return agrees || definition.continuation().equals(ContinuationDefaults.NONE)
        ? textAsRun()
        : rewritten(
            new ContinuationDefaults(
                Optional.of(plan.parameter()), range, plan.at(), OptionalInt.of(plan.hopf())));
  }

  /** A case file with the command line's changes, and this [continuation] table. */
  private String rewritten(ContinuationDefaults plan) {
    String options = source.space().degree().isPresent() ? "--degree, --grid and " : "--grid and ";
    StringBuilder text =
        new StringBuilder(
            "# The case with " + (accuracy().isPresent() ? "" : options) + "--set applied.\n");
    source
        .space()
        .accuracy()
        .ifPresent(e -> text.append("# It was run with --accuracy " + Spelling.exact(e) + ".\n"));
    identity().forEach((key, value) -> text.append(assignment(key, value)));

    plan.parameter().ifPresent(name -> text.append(assignment("continuation.parameter", name)));
    if (!plan.range().isEmpty()) {
      text.append(assignment("continuation.range", plan.range().toString()));
    }
    if (!plan.at().isEmpty()) {
      text.append(assignment("continuation.at", plan.at().toString()));
    }
    plan.hopf().ifPresent(k -> text.append(assignment("continuation.hopf", Spelling.hopf(k))));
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

  @Override
  public String describeUnknowns() {
    return "a flow " + (definition.thermal() ? "with" : "without") + " temperature";
  }

  @Override
  public Optional<GridSize> grid() {
    return Optional.of(new GridSize(definition.nx(), definition.ny()));
  }

  @Override
  public Optional<SpectralElements> elements() {
    return definition.elements();
  }

  @Override
  public OptionalDouble accuracy() {
    return definition.accuracy();
  }

  @Override
  public Model on(SpectralElements mesh) {
    if (mesh.equals(definition.discretisation())) {
      return this;
    }
    CaseDefinition moved = definition.with(mesh);
    return new FlowModel(source, moved, moved.equations().whole());
  }

  @Override
  public long memoryNeeded(SolverSettings settings, boolean orbits) {
    double parts = definition.symmetric() ? 2 : 1;
    double n = Math.max(2, definition.dimension() / parts);
    double entries = definition.factorEntries(n);
    double elementEntries = definition.elementEntries() / parts;
    // A spanwise mode has u and v at each node where the state has only ψ.
    double ratio = definition.thermal() ? 1.5 : 2;
    return MemoryModel.bytes(n, entries, elementEntries, settings, orbits)
        + MemoryModel.spanwiseBytes(n, entries, elementEntries, ratio, settings, orbits);
  }

  @Override
  public Model atFinest(ContinuationPlan plan, long heap) {
    if (accuracy().isEmpty()) {
      return this;
    }
    AccuracyGoal goal = new AccuracyGoal(accuracy().getAsDouble(), heap);
    FlowEquations finest = (FlowEquations) MeshForecast.finest(smallest(), plan, goal);
    return on(finest.definition().elements().orElseThrow());
  }

  /** Unless the case names another parameter, it is the first: Ra, Gr or Re. */
  @Override
  public ContinuationDefaults continuationDefaults() {
    ContinuationDefaults stated = definition.continuationDefaults();
    return stated.withParameter(
        stated.parameter().or(() -> parameters().keySet().stream().findFirst()));
  }

  @Override
  public OptionalDouble defaultDuration() {
    return OptionalDouble.empty();
  }

  /** Those of the measures that make sense at one instant. */
  @Override
  public Map<String, Double> valuesAt(double time, double[] state) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (var measure : ((FlowEquations) equations).measuresAt(time, state).entrySet()) {
      String name = measure.getKey();
      if (!name.equals("amplitude") && !name.endsWith(".range")) {
        values.put(
            name.endsWith(".mean") ? name.substring(0, name.lastIndexOf('.')) : name,
            measure.getValue());
      }
    }
    return values;
  }

  /** The cell faces, and the streamfunction and the temperature at time 0. */
  @Override
  public Map<String, Object> views(Solution solution) {
    CaseDefinition flow = ((FlowEquations) solution.equations()).definition();
    double[] state = solution.equations().stateSector().expand(solution.at(0));
    return new FieldSampler(flow).views(state);
  }
}
