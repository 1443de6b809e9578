package org.floq.cavity.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.Mirror;
import org.floq.flow.spi.Side;

/**
 * What a case says beyond a closed box with uniform walls, before the parameters have values.
 *
 * @param forcing the keys of [forcing]
 * @param formulas all of its numbers and formulas
 * @param description its tables by their keys, as lines of TOML would have them
 */
public record GeneralCase(
    Extent x,
    Extent y,
    Map<Side, List<Surface>> sides,
    List<SolidBlock> blocks,
    Map<String, CaseFormula> forcing,
    List<CaseFormula> formulas,
    Map<String, String> description,
    Mirror mirror) {

  /** The kinds of a side or of a block's surface, as case files name them. */
  enum SurfaceType {
    WALL,
    SLIP,
    INFLOW,
    OUTFLOW,
    PERIODIC
  }

  /**
   * A range along one axis. Without a start it starts at 0; without an end, its length is the
   * parameter {@code name}.
   *
   * @param edges those of the elements, if the case lists them
   */
  record Extent(
      String name, Optional<CaseFormula> from, Optional<CaseFormula> to, List<CaseFormula> edges) {}

  /**
   * A side, a part of one, or the surface of a block.
   *
   * @param values its keys that are numbers or formulas
   * @param linear whether its temperature runs between those of the adjoining sides
   */
  record Surface(
      Optional<CaseValue> source,
      SurfaceType type,
      Map<String, CaseFormula> values,
      boolean linear) {
    Optional<CaseFormula> get(String key) {
      return Optional.ofNullable(values.get(key));
    }
  }

  /** A solid rectangle; its name is empty if it has none. */
  record SolidBlock(CaseValue source, String name, Extent x, Extent y, Surface surface) {}

  /** The flow at these values of the parameters. */
  FlowDomain domain(Map<String, Double> parameters) {
    return new DomainBuilder(this, parameters).build();
  }

  /** Whether the domain depends on a parameter, or a formula on x, y or t. */
  boolean uses(String name) {
    return formulas.stream().anyMatch(formula -> formula.uses(name))
        || (x.to().isEmpty() && name.equals(x.name()))
        || (y.to().isEmpty() && name.equals(y.name()));
  }

  GeneralCase withMirror(Mirror other) {
    return new GeneralCase(x, y, sides, blocks, forcing, formulas, description, other);
  }
}
