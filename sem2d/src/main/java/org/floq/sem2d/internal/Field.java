package org.floq.sem2d.internal;

import org.floq.flow.spi.Parity;

/** The unknown functions, in their order in a vector. */
enum Field {
  PSI,
  THETA;

  /** The factor by which the half turn multiplies this field, or 0 for none. */
  int sign(Parity parity) {
    return this == PSI ? parity.sign() : -parity.sign();
  }

  Derivative derivative(int x, int y) {
    return new Derivative(this, x, y);
  }
}
