package org.floq.core.internal.continuation;

/**
 * What bounds a step of continuation.
 *
 * @param longest the longest arclength
 * @param turn the angle, in radians, by which the tangent should turn in one step
 */
public record StepLimits(double longest, double turn) {}
