package org.floq.fv2d.internal;

import org.floq.flow.spi.Parity;

/**
 * What a vector holds: ψ at the interior corners, then θ in the cells. With a parity it holds the
 * first half of each.
 *
 * @param thermal whether the flow has a temperature
 */
record GridUnknowns(int nx, int ny, boolean thermal, Parity symmetry) {
  /** Point (i - 1) + (j - 1)(nx - 1) is corner (i, j). */
  FieldBlock psi() {
    return new FieldBlock(0, nx - 1, ny - 1, symmetry.sign());
  }

  /** Point i + j nx is cell (i, j). Empty without temperature. */
  FieldBlock theta() {
    return new FieldBlock(psi().stored(), nx, thermal ? ny : 0, -symmetry.sign());
  }

  int dimension() {
    return psi().stored() + theta().stored();
  }

  GridUnknowns with(Parity other) {
    return new GridUnknowns(nx, ny, thermal, other);
  }

  /** The vector on the whole domain that this one stands for. */
  double[] expand(double[] vector) {
    FieldBlock psi = psi();
    FieldBlock theta = theta();
    double[] whole = new double[psi.points() + theta.points()];
    psi.read(vector, 0, psi.points(), whole, 0);
    theta.read(vector, 0, theta.points(), whole, psi.points());
    return whole;
  }

  /** The part of a vector on the whole domain that has this symmetry. */
  double[] restrict(double[] whole) {
    double[] vector = new double[dimension()];
    psi().project(whole, 0, vector);
    theta().project(whole, psi().points(), vector);
    return vector;
  }
}
