package org.floq.core.internal.study;

import org.floq.core.internal.time.Solution;
import org.jspecify.annotations.Nullable;

/**
 * What the user knows about the solution sought.
 *
 * @param state a point on or near it, in the system that is passed with this
 * @param period its period, roughly, or the forcing period; 0 if unknown
 * @param stored an earlier result of any scheme, grid, form or parameter values
 */
public record Start(double @Nullable [] state, double period, @Nullable Solution stored) {
  public static final Start NONE = new Start(null, 0, null);
}
