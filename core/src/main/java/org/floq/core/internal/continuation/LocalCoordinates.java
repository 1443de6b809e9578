package org.floq.core.internal.continuation;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * All that continuation sees of n equations in n + 1 unknowns, near one of their solutions. The
 * last unknown is the parameter. Solutions may differ in their discretisation, so each step has
 * coordinates of its own.
 *
 * @param <S> a solution
 */
public interface LocalCoordinates<S> {
  /** The unknowns that stand for a solution nearby. */
  double[] of(S solution);

  /** A tangent at a solution nearby, in these coordinates. */
  double[] tangentOf(ContinuationPoint<S> point);

  /** The inner product that defines arclength. */
  double dot(double[] a, double[] b);

  /**
   * The solution near a prediction.
   *
   * @param normal that of the plane through the prediction in which to seek it; null holds the
   *     parameter
   * @throws ConvergenceException if there is none close by
   */
  Corrected<S> correct(double[] prediction, double @Nullable [] normal);

  default double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** How far a change of discretisation alone may move a solution. */
  default double discretisationError() {
    return 0;
  }

  /** A change of the unknowns without its part along a symmetry, such as a shift in time. */
  default double[] withoutDrift(double[] change) {
    return change;
  }

  /**
   * A solution, and its unit tangent on the side of a rough one.
   *
   * @param tangent maps from these coordinates to the solution's own
   */
  record Corrected<S>(S solution, UnaryOperator<double[]> tangent) {}
}
