package org.floq.fv2d.spi;

import org.floq.krylov.LinearOperator;

/**
 * The discrete equations {@code M dx/dt = f(x)} on one {@link Space}. A ψ equation is the
 * circulation of the staggered momentum equations around a corner, which removes the pressure
 * exactly, divided by the root of M's diagonal. A θ equation is a cell's heat balance divided by
 * the root of its area. Safe on several threads.
 */
public record Boussinesq(Geometry geometry, Coefficients coefficients, Space space) {
  /** Overwrites {@code rate} with f(state). */
  public void evaluate(double[] state, double[] rate) {
    evaluate(0.5, state, rate);
  }

  /** Overwrites {@code rate} with f(state) less convection, which is linear in the coefficients. */
  public void evaluateWithoutConvection(double[] state, double[] rate) {
    evaluate(0, state, rate);
  }

  private void evaluate(double convection, double[] state, double[] rate) {
    Sweep sweep = space.sweep();
    sweep.state.impose(geometry.boundary);
    sweep.state.load(state);
    sweep.evaluate(new Terms(geometry, coefficients, convection, sweep.state, sweep.state), rate);
  }

  /** The product with df/dx at a state, which may be of the other symmetry class. */
  public LinearOperator linearise(Unknowns ofState, double[] state) {
    Padded base = new Padded(ofState);
    base.impose(geometry.boundary);
    base.load(state);
    return (in, out) -> {
      Sweep sweep = space.sweep();
      sweep.perturbation.load(in);
      sweep.evaluate(new Terms(geometry, coefficients, 1, base, sweep.perturbation), out);
    };
  }

  /** The product with the viscous and conductive terms alone. */
  public void applyDiffusion(double[] in, double[] out) {
    var diffusion = new Coefficients(coefficients.viscosity(), coefficients.diffusivity(), 0);
    Sweep sweep = space.sweep();
    sweep.perturbation.load(in);
    sweep.evaluate(new Terms(geometry, diffusion, 0, sweep.perturbation, sweep.perturbation), out);
  }

  /** out = M in. */
  public void applyMass(double[] in, double[] out) {
    space.sweep().applyMass(geometry, in, out);
  }
}
