package org.floq.core.spi.time;

/** Which N of the N + 1 Lobatto points of an interval carry the differential equation. */
public enum CollocationPoints {
  /** As in Gesla et al. A fast decay rate z shows as a false multiplier of size |z|. */
  FIRST,
  /** The default. A fast decay rate z shows as a multiplier of size 1/|z|. */
  LAST
}
