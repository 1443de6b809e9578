package org.floq.core.spi;

/**
 * A value computed on one grid.
 *
 * @param spacing the size of the cells, in any unit
 * @param noise the error of the value that is not due to the grid
 */
public record GridValue(double spacing, double value, double noise) {}
