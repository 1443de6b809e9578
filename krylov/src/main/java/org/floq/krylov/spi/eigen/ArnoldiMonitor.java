package org.floq.krylov.spi.eigen;

import java.util.List;

/** Watches an Arnoldi iteration between applications of the operator, and ends it. */
@FunctionalInterface
public interface ArnoldiMonitor {
  /**
   * Whether to stop.
   *
   * @param values all Ritz values by falling modulus; of a real operator, those with im ≥ 0
   */
  boolean stop(List<RitzValue> values);
}
