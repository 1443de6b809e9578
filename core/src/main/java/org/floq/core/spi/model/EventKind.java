package org.floq.core.spi.model;

import java.util.Locale;

/** The ways in which stability changes along a branch. */
public enum EventKind {
  HOPF,
  FOLD,
  BRANCH_POINT,
  PERIOD_DOUBLING,
  NEIMARK_SACKER;

  /** The name in results, such as {@code neimark-sacker}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
