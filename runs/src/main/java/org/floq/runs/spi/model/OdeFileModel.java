package org.floq.runs.spi.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.floq.cavity.spi.ContinuationDefaults;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeBasis;
import org.floq.core.spi.time.TimeLayout;
import org.floq.sem2d.spi.SpectralElements;

/** The model of an .ode file. */
record OdeFileModel(ModelSource source, OdeEquations equations) implements Model {
  private static final int SAMPLES_PER_HARMONIC = 8;

  static OdeFileModel of(ModelSource source, OdeEquations unchanged) {
    OdeEquations changed = unchanged;
    for (Map.Entry<String, Double> change : source.changes().entrySet()) {
      changed = changed.with(change.getKey(), change.getValue());
    }
    return new OdeFileModel(source, changed);
  }

  @Override
  public String textAsRun() {
    StringBuilder text = new StringBuilder();
    source
        .changes()
        .forEach((name, value) -> text.append("# Run with --set " + name + "=" + value + "\n"));
    return text.append(source.text()).toString();
  }

  @Override
  public Map<String, String> identity() {
    return equations.description();
  }

  @Override
  public List<String> variables() {
    return equations.variables();
  }

  @Override
  public String describeUnknowns() {
    return "the variables " + String.join(", ", variables());
  }

  @Override
  public Optional<GridSize> grid() {
    return Optional.empty();
  }

  @Override
  public Optional<SpectralElements> elements() {
    return Optional.empty();
  }

  @Override
  public Model on(SpectralElements mesh) {
    throw new IllegalStateException("A system of ODEs has no mesh");
  }

  @Override
  public long memoryNeeded(SolverSettings settings, boolean orbits) {
    return 0;
  }

  /** A parameter suggests itself if it is the only one. */
  @Override
  public ContinuationDefaults continuationDefaults() {
    Set<String> names = parameters().keySet();
    Optional<String> only = names.size() == 1 ? names.stream().findFirst() : Optional.empty();
    return ContinuationDefaults.NONE.withParameter(only);
  }

  @Override
  public List<String> warnings(boolean series) {
    return equations.warnings(series);
  }

  @Override
  public OptionalDouble defaultDuration() {
    return equations.option("total");
  }

  /** The variables and the aux quantities. */
  @Override
  public Map<String, Double> valuesAt(double time, double[] state) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int i = 0; i < state.length; i++) {
      values.put(variables().get(i), state[i]);
    }
    double[] auxiliaries = equations.auxiliaryValues(time, state);
    for (int i = 0; i < auxiliaries.length; i++) {
      values.put(equations.auxiliaries().get(i), auxiliaries[i]);
    }
    return values;
  }

  /** The names of the variables, and an orbit's values over one closed period. */
  @Override
  public Map<String, Object> views(Solution solution) {
    Map<String, Object> views = new LinkedHashMap<>();
    views.put("variables", variables().toArray(new String[0]));
    if (solution.winding().hasAngles()) {
      views.put("angles/turn", solution.winding().turn());
      views.put("angles/turns", solution.winding().turns());
    }
    if (solution.isOrbit()) {
      double[] phases = phases(solution.layout());
      DoubleFunction<double[]> path = solution.path();
      views.put(
          "samples/time", Arrays.stream(phases).map(phase -> phase * solution.period()).toArray());
      views.put("samples/state", Arrays.stream(phases).mapToObj(path).toArray(double[][]::new));
    }
    return views;
  }

  /** From 0 to 1: a piecewise scheme's own points, which crowd where the orbit is fast. */
  private static double[] phases(TimeLayout layout) {
    if (layout.family() == SchemeFamily.FOURIER) {
      double[] phases = new double[SAMPLES_PER_HARMONIC * Math.max(8, layout.resolution()) + 1];
      Arrays.setAll(phases, k -> k / (phases.length - 1.0));
      return phases;
    }
    double[] phases = new double[layout.slices() + 1];
    System.arraycopy(new TimeBasis(layout).phases(), 0, phases, 1, layout.slices());
    return phases;
  }
}
