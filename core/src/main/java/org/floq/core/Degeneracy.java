package org.floq.core;

/** The kinds of points of codimension two on a curve of bifurcations. */
public enum Degeneracy {
  /** A Hopf point's criticality changes. */
  GENERALISED_HOPF,
  BOGDANOV_TAKENS,
  CUSP,
  ZERO_HOPF,
  DOUBLE_HOPF,

  /** An orbit's critical multiplier passes a root of unity of low order. */
  RESONANCE,

  /** Any other point at which a second mode crosses. */
  MODE_INTERACTION
}
