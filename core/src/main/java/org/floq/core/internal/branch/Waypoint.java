package org.floq.core.internal.branch;

import org.floq.core.internal.time.Solution;

/**
 * A solution on a branch, and how the branch goes on from it.
 *
 * @param tangent over the slices, the period and the parameter
 * @param step the arclength to try next
 */
public record Waypoint(Solution solution, double[] tangent, double step) {
  /** The tangent's component along the parameter. */
  public double slope() {
    return tangent[tangent.length - 1];
  }
}
