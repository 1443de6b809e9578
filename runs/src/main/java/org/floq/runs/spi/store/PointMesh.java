package org.floq.runs.spi.store;

import org.floq.cavity.spi.FlowEquations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.Point;
import org.floq.runs.spi.model.GridSize;
import org.floq.sem2d.spi.SpectralElements;
import org.jspecify.annotations.Nullable;

/**
 * The spectral elements on which a point was solved. The points of one run may differ in them.
 *
 * @param spaceError an estimate of the solution's relative error from this mesh
 */
public record PointMesh(SpectralElements elements, double spaceError) {
  /** The mesh of a solution; null on finite volumes and for ODEs. */
  static @Nullable PointMesh of(Point point) {
    Solution solution = point.solution();
    if (!(solution.equations() instanceof FlowEquations flow)) {
      return null;
    }
    return flow.definition()
        .elements()
        .map(
            mesh ->
                new PointMesh(
                    mesh,
                    point.spaceError().orElseGet(() -> flow.spaceError(solution).orElseThrow())))
        .orElse(null);
  }

  public int degree() {
    return elements.degree();
  }

  /** The numbers of elements. */
  public GridSize size() {
    return new GridSize(elements.nx(), elements.ny());
  }
}
