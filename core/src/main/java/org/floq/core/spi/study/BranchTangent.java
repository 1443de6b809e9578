package org.floq.core.spi.study;

/**
 * How a branch goes on from a point.
 *
 * @param tangent the unit tangent: the solution's slices, then the period, then the parameter
 * @param step the arclength of the next step
 */
public record BranchTangent(double[] tangent, double step) {}
