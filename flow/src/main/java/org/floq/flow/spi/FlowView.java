package org.floq.flow.spi;

/** One vector of a {@link DiscreteFlow}, seen as fields on the whole rectangle. */
public interface FlowView {
  /** What can be drawn. The velocity is (u, v), and the vorticity is dv/dx - du/dy. */
  enum Quantity {
    PSI,
    THETA,
    U,
    V,
    VORTICITY
  }

  /** The streamfunction, with u = dψ/dy and v = -dψ/dx. */
  ScalarField psi();

  /** The temperature less the reference. It is 0 in a flow without temperature. */
  ScalarField theta();

  /** The values at the flow's nodes, x fastest. Those on the walls meet the walls' conditions. */
  double[] atNodes(Quantity quantity);

  /** A state's pressure at the nodes, with mean 0, less the weight of fluid at θ = 0. */
  double[] pressureAtNodes(Coefficients coefficients);

  /** The mean over a wall of dθ/dn out of the fluid: the heat flux into it, per diffusivity. */
  double wallGradient(Side side);

  /** The integral of the squared vorticity over the rectangle. */
  double squaredVorticity();

  /** An estimate of the discretisation's error in the velocity and θ, relative to their sizes. */
  double spaceError();
}
