package org.floq.fv2d.internal;

import org.floq.flow.spi.Coefficients;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Workers;

/**
 * The discrete equations {@code M dx/dt = f(x)} on one {@link OperatorWorkspace}. A ψ equation is
 * the circulation of the staggered momentum equations around a corner, which removes the pressure
 * exactly, divided by the root of M's diagonal. A θ equation is a cell's heat balance divided by
 * the root of its area. Safe on several threads.
 */
record BoussinesqOperator(
    GridGeometry geometry, Coefficients coefficients, OperatorWorkspace workspace) {
  /** A shorter f is evaluated sooner than half of it is handed to another thread. */
  private static final int PARALLEL_DIMENSION = 8000;

  /** Overwrites {@code rate} with f(state). */
  void evaluate(double[] state, double[] rate) {
    evaluate(0.5, state, rate);
  }

  /** Overwrites {@code rate} with f(state) less convection, which is linear in the coefficients. */
  void evaluateWithoutConvection(double[] state, double[] rate) {
    evaluate(0, state, rate);
  }

  private void evaluate(double convection, double[] state, double[] rate) {
    RowSweep sweep = workspace.sweep();
    sweep.state.impose(geometry.boundary);
    sweep.state.load(state);
    var terms = new OperatorTerms(geometry, coefficients, convection, sweep.state, sweep.state);
    if (rate.length < PARALLEL_DIMENSION || !workspace.unknowns().thermal()) {
      sweep.evaluate(terms, rate);
      return;
    }
    Workers.forEach(
        2,
        field -> {
          if (field == 0) {
            workspace.sweep().momentum(terms, rate);
          } else {
            workspace.sweep().heat(terms, rate);
          }
        });
  }

  /** The product with df/dx at a state, which may be of the other symmetry class. */
  LinearOperator linearise(GridUnknowns ofState, double[] state) {
    PaddedFields base = new PaddedFields(ofState);
    base.impose(geometry.boundary);
    base.load(state);
    return (in, out) -> {
      RowSweep sweep = workspace.sweep();
      sweep.perturbation.load(in);
      sweep.evaluate(new OperatorTerms(geometry, coefficients, 1, base, sweep.perturbation), out);
    };
  }

  /** The product with the viscous and conductive terms alone. */
  void applyDiffusion(double[] in, double[] out) {
    var diffusion = new Coefficients(coefficients.viscosity(), coefficients.diffusivity(), 0);
    RowSweep sweep = workspace.sweep();
    sweep.perturbation.load(in);
    sweep.evaluate(
        new OperatorTerms(geometry, diffusion, 0, sweep.perturbation, sweep.perturbation), out);
  }

  /** out = M in. */
  void applyMass(double[] in, double[] out) {
    workspace.sweep().applyMass(geometry, in, out);
  }
}
