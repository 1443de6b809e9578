package org.floq.core.spi.study;

import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.SpaceRefinement;
import org.floq.core.spi.model.Wavenumbers;

/**
 * How near to the flow's own a study's results must be.
 *
 * @param accuracy the relative error of events, periods and measures, and the absolute error of
 *     eigenvalues and multipliers
 * @param memory the bytes of heap that there are
 */
public record AccuracyGoal(double accuracy, long memory) {
  /** The bytes of heap that a system on spectral elements needs. */
  public static long memoryNeeded(Equations equations, SolverSettings settings, boolean orbits) {
    SpaceRefinement mesh = equations.refinement().orElseThrow();
    double n = equations.dimension();
    long plane =
        MemoryModel.bytes(n, mesh.factorEntries(), mesh.elementEntries(), settings, orbits);
    Wavenumbers spanwise = settings.spanwise();
    if (spanwise == null) {
      return plane;
    }
    double ratio = equations.spanwise(spanwise.low()).get(0).dimension() / n;
    return plane
        + MemoryModel.spanwiseBytes(
            n, mesh.factorEntries(), mesh.elementEntries(), ratio, settings, orbits);
  }

  public boolean fits(Equations equations, SolverSettings settings, boolean orbits) {
    return memoryNeeded(equations, settings, orbits) <= memory;
  }
}
