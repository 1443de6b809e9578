package org.floq.runs.spi.model;

import java.util.List;
import java.util.Map;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;

/** A user's model file with the command line's changes: a flow or a system of ODEs. */
public interface Model {
  ModelSource source();

  /** The whole system, with no symmetry imposed. A flow makes its arrays at their first use. */
  Equations equations();

  /** A file that describes this model with the changes made. */
  String textAsRun();

  /** All that makes this model what it is, by name; two that agree here give the same results. */
  Map<String, String> identity();

  /** The names of the unknowns; none for a flow. */
  List<String> variables();

  /** Arrays that show a solution to people, by their path in its HDF5 file. */
  Map<String, Object> views(Solution solution);

  default Map<String, Double> parameters() {
    return equations().parameters();
  }

  /** The half-size form if there is one, else the whole system. */
  default Equations smallest() {
    return equations().symmetric().orElseGet(this::equations);
  }

  /** The system at other parameter values, whole or in its half-size form. */
  default Equations at(Map<String, Double> values, boolean symmetric) {
    Equations system = equations();
    for (Map.Entry<String, Double> entry : values.entrySet()) {
      if (!entry.getValue().equals(system.parameters().get(entry.getKey()))) {
        system = system.with(entry.getKey(), entry.getValue());
      }
    }
    return symmetric ? system.symmetric().orElseThrow() : system;
  }
}
