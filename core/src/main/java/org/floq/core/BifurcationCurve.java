package org.floq.core;

import java.util.List;

/**
 * A bifurcation that a {@link CurveSolver} has followed in a second parameter.
 *
 * @param points in order along the curve. Each has the first parameter as its value, and its
 *     solution's system has both
 * @param specialPoints in the same order; they are not among the points
 * @param endings why the curve ends, in words: before its first point and after its last, or once
 *     if it is closed
 * @param warnings what one should know about it, such as another mode that is unstable already
 */
public record BifurcationCurve(
    List<BifurcationPoint> points,
    List<CodimensionTwoPoint> specialPoints,
    List<String> endings,
    List<String> warnings,
    Cost cost) {}
