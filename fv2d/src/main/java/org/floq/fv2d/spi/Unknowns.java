package org.floq.fv2d.spi;

import org.floq.core.spi.model.SymmetryClass;

/**
 * What a vector holds: ψ at the interior corners, then θ in the cells. With a symmetry it holds the
 * first half of each. Half a turn leaves a symmetric ψ as it is and reverses a symmetric θ.
 *
 * @param thermal whether the flow has a temperature
 */
public record Unknowns(int nx, int ny, boolean thermal, SymmetryClass symmetry) {
  /** Point (i - 1) + (j - 1)(nx - 1) is corner (i, j). */
  public Block psi() {
    return new Block(0, nx - 1, ny - 1, parity());
  }

  /** Point i + j nx is cell (i, j). Empty without temperature. */
  public Block theta() {
    return new Block(psi().stored(), nx, thermal ? ny : 0, -parity());
  }

  public int dimension() {
    return psi().stored() + theta().stored();
  }

  public Unknowns with(SymmetryClass other) {
    return new Unknowns(nx, ny, thermal, other);
  }

  /** The vector on the whole domain that this one stands for. */
  public double[] expand(double[] vector) {
    Block psi = psi();
    Block theta = theta();
    double[] whole = new double[psi.points() + theta.points()];
    psi.read(vector, 0, psi.points(), whole, 0);
    theta.read(vector, 0, theta.points(), whole, psi.points());
    return whole;
  }

  /** The part of a vector on the whole domain that has this symmetry. */
  public double[] restrict(double[] whole) {
    double[] vector = new double[dimension()];
    psi().project(whole, 0, vector);
    theta().project(whole, psi().points(), vector);
    return vector;
  }

  private int parity() {
    return switch (symmetry) {
      case NONE -> 0;
      case KEPT -> 1;
      case BROKEN -> -1;
    };
  }
}
