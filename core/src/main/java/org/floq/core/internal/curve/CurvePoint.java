package org.floq.core.internal.curve;

import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;

/**
 * A bifurcation on its curve. Vectors are those of a {@link SurfaceSpace} in the solution's layout.
 *
 * @param second the second parameter
 * @param critical the critical mode, and the value of the test function, which is all but 0
 * @param across a unit tangent to the surface of solutions, at right angles to the curve
 * @param gradient the test function's derivative along that
 * @param branch the tangent of the branch through the point on which the second parameter stays
 * @param slope the derivative of a followed mode's growth rate in the first parameter, along that
 *     branch
 */
record CurvePoint(
    Solution solution,
    double second,
    CriticalMode critical,
    double[] across,
    double gradient,
    double[] branch,
    double slope) {
  Mode mode() {
    return critical.mode();
  }
}
