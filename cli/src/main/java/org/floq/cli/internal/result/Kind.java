package org.floq.cli.internal.result;

/** What a stored point is. */
public enum Kind {
  STEADY,
  ORBIT,
  /** Where a time integration has got to. */
  STATE
}
