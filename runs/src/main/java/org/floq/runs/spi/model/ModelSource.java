package org.floq.runs.spi.model;

import java.util.Locale;
import java.util.Map;
import org.floq.core.spi.ode.OdeEquations;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to build a model again, wherever its file has gone.
 *
 * @param name the file's name, whose ending tells its kind
 * @param grid the cells in place of the case's
 * @param changes parameter values in place of the file's
 */
public record ModelSource(
    String name, String text, @Nullable GridSize grid, Map<String, Double> changes) {

  public boolean isFlow() {
    return name.toLowerCase(Locale.ROOT).endsWith(".toml");
  }

  /** The name without its ending. */
  public String stem() {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }

  public ModelSource withGrid(GridSize cells) {
    return new ModelSource(name, text, cells, changes);
  }

  /** Builds the model. */
  public Model load() {
    return isFlow()
        ? FlowModel.of(this, name)
        : OdeFileModel.of(this, OdeEquations.parse(text, name));
  }
}
