package org.floq.core.internal.continuation;

/**
 * What bounds a step of continuation.
 *
 * @param longest the longest arclength
 * @param turn the angle, in radians, by which the tangent should turn in one step
 */
public record StepLimits(double longest, double turn) {
  /** The greatest angle by which the tangent may turn in one step, except at a corner. */
  public double sharpest() {
    return 3 * turn;
  }
}
