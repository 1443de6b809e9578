package org.floq.core.spi.model;

/** On which side of a bifurcation the new solutions lie. */
public enum CriticalityKind {
  /** They exist where the critical mode grows, and are stable to it. */
  SUPERCRITICAL,

  /** They exist where it decays, and are unstable. */
  SUBCRITICAL
}
