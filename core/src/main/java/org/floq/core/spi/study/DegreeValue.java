package org.floq.core.spi.study;

/**
 * A result at one degree.
 *
 * @param spaceError the estimated relative error of the fields from which it comes
 */
public record DegreeValue(int degree, double value, double spaceError) {}
