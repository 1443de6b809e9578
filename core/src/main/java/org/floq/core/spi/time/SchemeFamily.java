package org.floq.core.spi.time;

/** The kinds of time scheme. */
public enum SchemeFamily {
  /** Harmonic balance. With no harmonics, a steady state. */
  FOURIER,
  /** Collocation at Lobatto points, on one interval or several. */
  CHEBYSHEV,
  /** Crank-Nicolson finite differences. */
  FD
}
