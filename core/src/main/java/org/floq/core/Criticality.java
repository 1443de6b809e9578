package org.floq.core;

/** On which side of a bifurcation the new solutions lie. */
public enum Criticality {
  /** They exist where the critical mode grows, and are stable to it. */
  SUPERCRITICAL,

  /** They exist where the critical mode decays, and are unstable. */
  SUBCRITICAL
}
