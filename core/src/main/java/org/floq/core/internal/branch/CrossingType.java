package org.floq.core.internal.branch;

import org.floq.core.spi.model.Mode;

/** Where a mode can leave the stable region. */
enum CrossingType {
  /** A complex pair, through the imaginary axis or the unit circle. */
  COMPLEX,

  /** An eigenvalue through 0, or a multiplier through +1. */
  PLUS,

  /** A multiplier through -1. */
  MINUS;

  static CrossingType of(Mode mode) {
    return mode.pair() ? COMPLEX : mode.rotation() == 0 ? PLUS : MINUS;
  }
}
