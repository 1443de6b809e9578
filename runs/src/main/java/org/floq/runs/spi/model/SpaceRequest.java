package org.floq.runs.spi.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.floq.cavity.spi.CaseDefinition;

/**
 * What the command line says about a flow's discretisation, in place of the case file.
 *
 * @param grid the cells, or the elements if this or the case has a degree
 * @param degree the degree of spectral elements
 */
public record SpaceRequest(Optional<GridSize> grid, OptionalInt degree) {
  /** Leaves the discretisation to the case file. */
  public static final SpaceRequest NONE = new SpaceRequest(Optional.empty(), OptionalInt.empty());

  public SpaceRequest withGrid(GridSize size) {
    return new SpaceRequest(Optional.of(size), degree);
  }

  public SpaceRequest withDegree(int other) {
    return new SpaceRequest(grid, OptionalInt.of(other));
  }

  /** The names of the options that were given. */
  List<String> options() {
    List<String> names = new ArrayList<>();
    grid.ifPresent(size -> names.add("--grid"));
    degree.ifPresent(value -> names.add("--degree"));
    return names;
  }

  /** The case in this discretisation. Elements that floq chooses suit the case's present domain. */
  CaseDefinition applyTo(CaseDefinition flow) {
    if (degree.isEmpty() && flow.elements().isEmpty()) {
      return grid.map(size -> flow.withGrid(size.nx(), size.ny())).orElse(flow);
    }
    int chosen = degree.orElseGet(() -> flow.elements().orElseThrow().degree());
    return grid.map(size -> flow.withElements(chosen, size.nx(), size.ny()))
        .orElseGet(() -> flow.withDegree(chosen));
  }
}
