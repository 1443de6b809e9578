package org.floq.core.internal.settle;

/** A trajectory that begins at time 0, one step after another. */
interface Motion {
  /** Takes a step, which ends at {@code limit} if that is near and the step can be shortened. */
  Segment advance(double limit);
}
