package org.floq.core.internal.continuation;

/**
 * A solution on a curve, and how the curve goes on from it.
 *
 * @param tangent the unit tangent, in the solution's own coordinates; the parameter comes last
 * @param step the arclength to try next
 */
public record ContinuationPoint<S>(S solution, double[] tangent, double step) {
  /** The tangent's component along the parameter. */
  public double slope() {
    return tangent[tangent.length - 1];
  }
}
