package org.floq.runs.spi.model;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.floq.cavity.spi.CaseReader;
import org.floq.cavity.spi.ContinuationDefaults;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.TextFile;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.SolverSettings;
import org.floq.sem2d.spi.SpectralElements;

/** A user's model file with the command line's changes: a flow or a system of ODEs. */
public interface Model {

  /** A state whose asymmetry is below this share of its size counts as symmetric. */
  double SYMMETRY_TOLERANCE = 1e-10;

  /** Reads a file, whose ending tells its kind, and makes the changes. */
  static Model read(Path file, SpaceRequest space, Map<String, Double> changes) {
    String name = String.valueOf(file.getFileName());
    String folded = name.toLowerCase(Locale.ROOT);
    if (folded.endsWith(".toml")) {
      String text = TextFile.read(file, CaseReader.MOST_BYTES);
      return FlowModel.of(new ModelSource(name, text, space, changes), file.toString());
    }
    if (folded.endsWith(".ode")) {
      OdeEquations equations = OdeEquations.read(file);
      if (!space.equals(SpaceRequest.NONE)) {
        throw new BadInputException(
            file
                + " is a system of ODEs and has no grid. Leave out "
                + String.join(" and ", space.options())
                + ".");
      }
      return OdeFileModel.of(new ModelSource(name, equations.text(), space, changes), equations);
    }
    throw new BadInputException(
        file
            + (Files.exists(file) ? " is not a model" : ": no such file")
            + ". Name a flow case that ends in .toml, or an XPPAUT model that ends in .ode.");
  }

  ModelSource source();

  /** The whole system, with no symmetry imposed. A flow makes its arrays at their first use. */
  Equations equations();

  /** A file that describes this model with the changes made. */
  String textAsRun();

  /** The same, with this plan in place of any other that the file states. */
  default String textAsRun(ContinuationPlan plan) {
    return textAsRun();
  }

  /** The model's settings by name. Two models that agree in them give the same results. */
  Map<String, String> identity();

  /** The names of the unknowns; none for a flow. */
  List<String> variables();

  /** The unknowns in words. A state can be carried between models whose words agree. */
  String describeUnknowns();

  /** The cells or elements of a flow; empty for a system of ODEs. */
  Optional<GridSize> grid();

  /** The mesh of a flow on spectral elements; else empty. */
  Optional<SpectralElements> elements();

  /** The accuracy for which floq chooses a flow's mesh, if it does. */
  default OptionalDouble accuracy() {
    return OptionalDouble.empty();
  }

  /**
   * This flow on a mesh that its {@link #source} need not describe, such as a stored point's.
   * {@link #with} returns to the source's mesh.
   */
  Model on(SpectralElements mesh);

  /** The bytes of heap that steady states, or orbits, need; 0 if there is no cost model. */
  long memoryNeeded(SolverSettings settings, boolean orbits);

  /**
   * This model on the finest mesh that a study is expected to use. If floq chooses the mesh, this
   * solves for a few steady states within so many bytes of heap.
   */
  default Model atFinest(ContinuationPlan plan, long heap) {
    return this;
  }

  /** The same model, with Gr in place of Ra, or the reverse, if that is the name to vary. */
  default Model varying(String name) {
    return this;
  }

  /** What the file says about continuation, with the parameter to vary if one suggests itself. */
  ContinuationDefaults continuationDefaults();

  /** What was passed over in the file. With {@code series}, also what only a time series shows. */
  default List<String> warnings(boolean series) {
    return List.of();
  }

  /** The length of a time integration, if the file states one. */
  OptionalDouble defaultDuration();

  /** The named quantities of a state of the whole system, as a time series lists them. */
  Map<String, Double> valuesAt(double time, double[] state);

  /** Arrays that show a solution to people, by their path in its HDF5 file. */
  Map<String, Object> views(Solution solution);

  default Map<String, Double> parameters() {
    return equations().parameters();
  }

  /** The half-size form if there is one, else the whole system. */
  default Equations smallest() {
    return equations().symmetric().orElseGet(this::equations);
  }

  /** The half-size form if this state of the whole system has its symmetry, else the whole. */
  default Equations smallestHolding(double[] state) {
    Sector sector = smallest().stateSector();
    double[] symmetricPart = sector.expand(sector.restrict(state));
    double size = 0;
    double asymmetry = 0;
    for (int i = 0; i < state.length; i++) {
      size = Math.max(size, Math.abs(state[i]));
      asymmetry = Math.max(asymmetry, Math.abs(state[i] - symmetricPart[i]));
    }
    return asymmetry <= SYMMETRY_TOLERANCE * size ? smallest() : equations();
  }

  /** This model at other values of its parameters. */
  default Model with(Map<String, Double> values) {
    ModelSource source = source();
    Map<String, Double> changes = new LinkedHashMap<>(source.changes());
    for (var entry : values.entrySet()) {
      if (!entry.getValue().equals(parameters().get(entry.getKey()))) {
        changes.keySet().removeIf(entry.getKey()::equalsIgnoreCase);
        changes.put(entry.getKey(), entry.getValue());
      }
    }
    return changes.equals(source.changes())
        ? this
        : new ModelSource(source.name(), source.text(), source.space(), changes).load();
  }

  /** The system at other parameter values, whole or in its half-size form. */
  default Equations at(Map<String, Double> values, boolean symmetric) {
    Equations system = equations().withAll(values);
    return symmetric ? system.symmetric().orElseThrow() : system;
  }
}
