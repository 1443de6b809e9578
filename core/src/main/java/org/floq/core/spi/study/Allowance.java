package org.floq.core.spi.study;

/**
 * The errors that an accuracy allows in the work on orbits. Each is 0 for the least there is.
 *
 * @param location the relative error to which events are located
 * @param residual that of multipliers by time steps with frozen Jacobians
 */
public record Allowance(double location, double residual) {
  public static final Allowance NONE = new Allowance(0, 0);
}
