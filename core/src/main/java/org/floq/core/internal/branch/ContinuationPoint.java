package org.floq.core.internal.branch;

import org.floq.core.spi.model.Solution;

/**
 * A solution on a branch, and how the branch goes on from it.
 *
 * @param tangent over the slices, the period and the parameter
 * @param step the arclength to try next
 */
public record ContinuationPoint(Solution solution, double[] tangent, double step) {
  /** The tangent's component along the parameter. */
  public double slope() {
    return tangent[tangent.length - 1];
  }
}
