package org.floq.cli.internal.refine;

/**
 * A value computed on one grid.
 *
 * @param spacing the size of the cells, in any unit
 * @param noise the error of the value that is not due to the grid
 */
record Sample(double spacing, double value, double noise) {}
