package org.floq.runs.spi.model;

import java.util.Locale;
import java.util.Map;
import org.floq.core.spi.ode.OdeEquations;

/**
 * All that is needed to build a model again, wherever its file has gone.
 *
 * @param name the file's name, whose ending tells its kind
 * @param space the discretisation in place of the case's
 * @param changes parameter values in place of the file's
 */
public record ModelSource(
    String name, String text, SpaceRequest space, Map<String, Double> changes) {

  public boolean isFlow() {
    return name.toLowerCase(Locale.ROOT).endsWith(".toml");
  }

  /** The name without its ending. */
  public String stem() {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }

  public ModelSource withGrid(GridSize cells) {
    return withSpace(space.withGrid(cells));
  }

  public ModelSource withSpace(SpaceRequest other) {
    return new ModelSource(name, text, other, changes);
  }

  /** Builds the model. */
  public Model load() {
    return isFlow()
        ? FlowModel.of(this, name)
        : OdeFileModel.of(this, OdeEquations.parse(text, name));
  }
}
