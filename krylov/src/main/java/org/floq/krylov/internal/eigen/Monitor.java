package org.floq.krylov.internal.eigen;

import java.util.List;

/** Watches an Arnoldi iteration between applications of the operator, and ends it. */
@FunctionalInterface
public interface Monitor {
  /**
   * Whether to stop.
   *
   * @param values all Ritz values by falling modulus; of a real operator, those with im ≥ 0
   */
  boolean stop(List<RitzValue> values);
}
