package org.floq.flow.spi;

/**
 * How a vector behaves under the flow's {@link Mirror}. A vector that has a parity needs only about
 * half of the unknowns.
 */
public enum Parity {
  /** Any vector of the whole domain. */
  NONE,
  /** Its own image, as a symmetric flow is. */
  EVEN,
  /** The negative of its image. */
  ODD;

  /** The factor by which the symmetry multiplies a vector, or 0 for none. */
  public int sign() {
    return switch (this) {
      case NONE -> 0;
      case EVEN -> 1;
      case ODD -> -1;
    };
  }

  /** The parity of the states that have perturbations of this parity. */
  public Parity ofState() {
    return this == NONE ? NONE : EVEN;
  }
}
