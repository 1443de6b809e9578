package org.floq.core.internal.integration;

import java.util.function.Predicate;

/** A trajectory that begins at time 0. */
@FunctionalInterface
public interface Trajectory {
  /**
   * Shows one step after another, until a time or until the observer says false.
   *
   * @param end may be infinite
   */
  void follow(double end, Predicate<DenseOutput> observer);
}
