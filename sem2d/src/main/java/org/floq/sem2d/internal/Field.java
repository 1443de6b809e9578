package org.floq.sem2d.internal;

import org.floq.flow.spi.Boundary.BoundaryKind;
import org.floq.flow.spi.Mirror;
import org.floq.flow.spi.Parity;
import org.floq.sem2d.internal.MeshTopology.EdgeCondition;

/**
 * The unknown functions. A plane flow has ψ and a spanwise mode has u and v, which lie in the
 * spaces of ψ's derivatives. θ comes last.
 */
enum Field {
  PSI(true, true),
  U(true, false),
  V(false, true),
  THETA(false, false);

  private final boolean smoothX;
  private final boolean smoothY;

  Field(boolean smoothX, boolean smoothY) {
    this.smoothX = smoothX;
    this.smoothY = smoothY;
  }

  /** Whether its slope along x is continuous. */
  boolean smoothX() {
    return smoothX;
  }

  boolean smoothY() {
    return smoothY;
  }

  /**
   * The factor by which a symmetry multiplies this field of a vector in a class; 0 for no class.
   */
  int sign(Mirror mirror, Parity parity) {
    return parity.sign()
        * switch (this) {
          case PSI -> mirror.signX() * mirror.signY();
          case U -> mirror.signX();
          case V, THETA -> mirror.signY();
        };
  }

  /**
   * How many layers of nodes a boundary fixes: the value, and then the slope across it. No slip in
   * the spanwise velocity, by continuity, means that the normal velocity has no such slope.
   */
  int layers(EdgeCondition condition) {
    if (this == THETA) {
      return condition.heated() ? 1 : 0;
    }
    int noSlip = (condition.side().vertical() ? smoothX : smoothY) ? 2 : 1;
    return condition.kind() == BoundaryKind.OUTFLOW
        ? 0
        : condition.kind() == BoundaryKind.SLIP ? noSlip - 1 : noSlip;
  }

  Derivative derivative(int x, int y) {
    return new Derivative(this, x, y);
  }
}
