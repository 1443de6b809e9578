package org.floq.core.spi.study;

import org.floq.core.spi.model.Solution;
import org.jspecify.annotations.Nullable;

/**
 * What the user knows about the solution sought.
 *
 * @param state a point on or near it, in the system that is passed with this
 * @param period its period, roughly, or the forcing period; 0 if unknown
 * @param stored an earlier result of any scheme, grid, form or parameter values
 */
public record StartingGuess(double @Nullable [] state, double period, @Nullable Solution stored) {
  public static final StartingGuess NONE = new StartingGuess(null, 0, null);
}
