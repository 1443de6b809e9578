package org.floq.core.spi.study;

import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.SpaceRefinement;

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
    return MemoryModel.bytes(
        equations.dimension(), mesh.factorEntries(), mesh.elementEntries(), settings, orbits);
  }

  public boolean fits(Equations equations, SolverSettings settings, boolean orbits) {
    return memoryNeeded(equations, settings, orbits) <= memory;
  }
}
