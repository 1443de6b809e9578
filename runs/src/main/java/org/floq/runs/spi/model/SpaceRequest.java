package org.floq.runs.spi.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.floq.cavity.spi.CaseDefinition;
import org.floq.core.spi.input.BadInputException;

/**
 * What the command line says about a flow's discretisation, in place of the case file.
 *
 * @param grid the cells, or the elements if this or the case has a degree
 * @param degree the degree of spectral elements
 * @param accuracy the accuracy for which floq chooses both
 */
public record SpaceRequest(Optional<GridSize> grid, OptionalInt degree, OptionalDouble accuracy) {
  /** Leaves the discretisation to the case file. */
  public static final SpaceRequest NONE =
      new SpaceRequest(Optional.empty(), OptionalInt.empty(), OptionalDouble.empty());

  public SpaceRequest withGrid(GridSize size) {
    return new SpaceRequest(Optional.of(size), degree, accuracy);
  }

  public SpaceRequest withDegree(int other) {
    return new SpaceRequest(grid, OptionalInt.of(other), accuracy);
  }

  /** Leaves the discretisation to floq. */
  public static SpaceRequest ofAccuracy(double accuracy) {
    return new SpaceRequest(Optional.empty(), OptionalInt.empty(), OptionalDouble.of(accuracy));
  }

  /** The names of the options that were given. */
  List<String> options() {
    List<String> names = new ArrayList<>();
    grid.ifPresent(size -> names.add("--grid"));
    degree.ifPresent(value -> names.add("--degree"));
    accuracy.ifPresent(value -> names.add("--accuracy"));
    return names;
  }

  /** The case in this discretisation. Elements that floq chooses suit the case's present domain. */
  CaseDefinition applyTo(CaseDefinition flow) {
    if (accuracy.isPresent()) {
      if (options().size() > 1) {
        throw new BadInputException(
            "--accuracy chooses the elements and the degree itself. Leave out either it or "
                + options().get(0)
                + ".");
      }
      return flow.withAccuracy(accuracy.getAsDouble());
    }
    if (degree.isEmpty() && (flow.elements().isEmpty() || flow.accuracy().isPresent())) {
      return grid.map(size -> flow.withGrid(size.nx(), size.ny())).orElseGet(flow::refitted);
    }
    int chosen = degree.orElseGet(() -> flow.elements().orElseThrow().degree());
    return grid.map(size -> flow.withElements(chosen, size.nx(), size.ny()))
        .orElseGet(() -> flow.withDegree(chosen));
  }
}
