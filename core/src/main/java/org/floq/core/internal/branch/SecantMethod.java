package org.floq.core.internal.branch;

import java.util.function.DoubleUnaryOperator;
import org.floq.krylov.ConvergenceException;

/**
 * The secant method for a costly function, kept inside a bracket once it has one. The last value
 * that it asks for is at the root.
 *
 * <p>Hipparchus's solvers need a bracket, whose ends they evaluate, and its shrinking to the
 * tolerance. Here the first two values are known, there may be no bracket, and each further value
 * costs an orbit.
 */
public final class SecantMethod {
  private static final int MOST_STEPS = 60;

  private double older;
  private double olderValue;
  private double newer;
  private double newerValue;
  private double negative = Double.NaN;
  private double positive = Double.NaN;
  private final double scale;

  /** Starts from two known values. */
  public SecantMethod(double a, double valueAtA, double b, double valueAtB) {
    older = a;
    olderValue = valueAtA;
    newer = b;
    newerValue = valueAtB;
    scale = Math.max(Math.abs(valueAtA), Math.abs(valueAtB));
  }

  /** Declares that the function changes sign between two points, rising or not. */
  public SecantMethod within(double low, double high, boolean rising) {
    negative = rising ? low : high;
    positive = rising ? high : low;
    return this;
  }

  /**
   * Evaluates the function until the next correction is below the tolerance, and gives the root.
   *
   * @param reach the longest step while there is no bracket
   */
  public double find(DoubleUnaryOperator function, double tolerance, double reach) {
    double[] lengths = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int step = 0; step < MOST_STEPS; step++) {
      double next = newer - newerValue * (newer - older) / (newerValue - olderValue);
      boolean small = Math.abs(newerValue) <= 1e-3 * scale;
      if (step > 0 && small && (newerValue == 0 || Math.abs(next - newer) <= tolerance)) {
        return newer;
      }
      if (Double.isNaN(negative + positive)) {
        next = newer + Math.max(-reach, Math.min(reach, next - newer));
      } else if (Math.abs(positive - negative) <= tolerance && step > 0) {
        if (small) {
          return newer;
        }
        break;
      } else if (!((next - negative) * (positive - next) > 0)
          || Math.abs(next - newer) > lengths[0] / 2) {
        next = (negative + positive) / 2;
      }
      lengths = new double[] {lengths[1], Math.abs(next - newer)};
      record(next, function.applyAsDouble(next));
    }
    throw new ConvergenceException("the critical mode does not pass smoothly through zero growth");
  }

  private void record(double point, double value) {
    if (Math.abs(newerValue) <= Math.abs(olderValue) || !Double.isFinite(olderValue)) {
      older = newer;
      olderValue = newerValue;
    }
    newer = point;
    newerValue = value;
    if (value < 0) {
      negative = point;
    } else {
      positive = point;
    }
  }
}
