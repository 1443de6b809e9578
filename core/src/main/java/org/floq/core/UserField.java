package org.floq.core;

import java.util.Map;
import java.util.Optional;
import no.uib.cipr.matrix.Matrix;
import org.floq.core.internal.user.UserEquations;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EquationsView;
import org.floq.core.spi.model.VectorField;
import org.floq.core.spi.model.Winding;
import org.floq.krylov.LinearOperator;

/** A user's system as the solvers see it. */
record UserField(DynamicalSystem system) implements VectorField {
  /** A system that the library handed out is unwrapped, and so keeps its exact derivatives. */
  static VectorField of(DynamicalSystem system) {
    return system instanceof EquationsView view ? view.equations() : new UserField(system);
  }

  static Equations equations(DynamicalSystem system) {
    Equations equations = InputErrors.toUser(() -> UserEquations.of(of(system)));
    // The system of a rotation keeps its angles, but its other orbits make their own turns.
    Winding winding = equations.winding();
    return winding.rotates() ? equations.wound(winding.times(0)) : equations;
  }

  @Override
  public int dimension() {
    return system.dimension();
  }

  @Override
  public void evaluate(double time, double[] state, double[] rate) {
    try {
      system.evaluate(time, state, rate);
    } catch (InputException e) {
      throw InputErrors.forSolvers(e);
    }
  }

  @Override
  public boolean forced() {
    return system.forced();
  }

  @Override
  public double forcingPeriod() {
    return system.forcingPeriod();
  }

  @Override
  public Map<String, Double> parameters() {
    return system.parameters();
  }

  @Override
  public VectorField with(String name, double value) {
    return new UserField(InputErrors.toSolvers(() -> system.with(name, value)));
  }

  @Override
  public Optional<Matrix> jacobian(double time, double[] state) {
    return InputErrors.toSolvers(() -> system.jacobian(time, state));
  }

  @Override
  public Optional<Matrix> massMatrix() {
    return InputErrors.toSolvers(system::massMatrix);
  }

  @Override
  public Optional<LinearOperator> preconditioner(
      double time, double[] state, double shiftReal, double shiftImaginary) {
    return InputErrors.toSolvers(
        () -> system.preconditioner(time, state, shiftReal, shiftImaginary));
  }
}
