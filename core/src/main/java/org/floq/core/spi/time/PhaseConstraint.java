package org.floq.core.spi.time;

/** What fixes the origin of time on an orbit of an autonomous system. */
public enum PhaseConstraint {
  /** The default: the orbit is shifted to lie as near as it can to the guess. */
  INTEGRAL,
  /** The first component has zero slope at time 0, as in Gesla et al. */
  COMPONENT
}
