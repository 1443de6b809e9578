package org.floq.core.spi.study;

import java.util.List;

/**
 * Which branches to follow.
 *
 * @param parameter the name under which {@code parameters()} lists it
 * @param at values to land on exactly
 * @param hopf which Hopf point's orbits, counted from {@code from}; or {@link #EVERY_HOPF}
 * @param generations how many times to switch to the branches born at bifurcations
 * @param maxPoints the most points on one branch
 * @param maxStep the longest step in the parameter; 0 lets floq choose
 */
public record ContinuationPlan(
    String parameter,
    double from,
    double to,
    List<Double> at,
    int hopf,
    int generations,
    int maxPoints,
    double maxStep) {

  public static final int EVERY_HOPF = 0;
  public static final int DEFAULT_MAX_POINTS = 2000;

  /** The same range and steps, with other values to land on and other branches to follow. */
  public ContinuationPlan with(List<Double> stops, int number, int depth) {
    return new ContinuationPlan(parameter, from, to, stops, number, depth, maxPoints, maxStep);
  }
}
