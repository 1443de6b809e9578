package org.floq.runs.spi.store;

/** What a stored point is. */
public enum PointKind {
  STEADY,
  ORBIT,
  /** Where a time integration has got to. */
  STATE
}
