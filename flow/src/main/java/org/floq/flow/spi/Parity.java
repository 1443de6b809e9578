package org.floq.flow.spi;

/**
 * How a vector behaves under half a turn about the centre, with hot and cold exchanged. A vector
 * that has a parity needs only about half of the unknowns.
 */
public enum Parity {
  /** Any vector of the whole domain. */
  NONE,
  /** The half turn leaves ψ as it is and reverses θ, as in a symmetric flow. */
  EVEN,
  /** The half turn reverses ψ and leaves θ as it is. */
  ODD;

  /** The factor by which the half turn multiplies ψ, or 0 for none. That of θ is the opposite. */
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
