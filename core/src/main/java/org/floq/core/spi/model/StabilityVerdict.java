package org.floq.core.spi.model;

/** What a spectrum says about stability. */
public enum StabilityVerdict {
  /** Every mode but the neutral one decays by more than its error. */
  STABLE,

  /** A mode grows by more than its error. */
  UNSTABLE,

  /** The spectrum is not to be trusted, or its largest growth is zero to within its error. */
  UNDECIDED
}
