package org.floq.core.internal.time;

/** The kinds of time scheme. */
public enum Family {
  /** Harmonic balance. With no harmonics, a steady state. */
  FOURIER,
  /** Collocation at Lobatto points, on one interval or several. */
  CHEBYSHEV,
  /** Crank-Nicolson finite differences. */
  FD
}
