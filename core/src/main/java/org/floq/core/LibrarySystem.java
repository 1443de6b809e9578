package org.floq.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import no.uib.cipr.matrix.Matrix;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EquationsView;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.krylov.LinearOperator;

/** The solvers' equations as a library user sees them. */
class LibrarySystem implements DynamicalSystem, EquationsView {
  private final Equations equations;

  private LibrarySystem(Equations equations) {
    this.equations = equations;
  }

  /** An {@link OdeModel} if the equations come from an .ode file. */
  static DynamicalSystem of(Equations equations) {
    return equations instanceof OdeEquations ode
        ? new OdeSystem(ode)
        : new LibrarySystem(equations);
  }

  @Override
  public Equations equations() {
    return equations;
  }

  @Override
  public int dimension() {
    return equations.dimension();
  }

  @Override
  public void evaluate(double time, double[] state, double[] rate) {
    try {
      equations.evaluate(time, state, rate);
    } catch (BadInputException e) {
      throw InputErrors.forUser(e);
    }
  }

  @Override
  public boolean forced() {
    return equations.forced();
  }

  @Override
  public double forcingPeriod() {
    return equations.forcingPeriod();
  }

  @Override
  public Map<String, Double> parameters() {
    return equations.parameters();
  }

  @Override
  public DynamicalSystem with(String name, double value) {
    return of(InputErrors.toUser(() -> equations.with(name, value)));
  }

  @Override
  public Optional<Matrix> jacobian(double time, double[] state) {
    return InputErrors.toUser(() -> equations.jacobian(time, state));
  }

  @Override
  public Optional<Matrix> massMatrix() {
    return InputErrors.toUser(equations::massMatrix);
  }

  @Override
  public Optional<LinearOperator> preconditioner(
      double time, double[] state, double shiftReal, double shiftImaginary) {
    return InputErrors.toUser(
        () -> equations.preconditioner(time, state, shiftReal, shiftImaginary));
  }

  /** The equations of an .ode file. */
  static final class OdeSystem extends LibrarySystem implements OdeModel {
    private final OdeEquations ode;

    OdeSystem(OdeEquations ode) {
      super(ode);
      this.ode = ode;
    }

    @Override
    public OdeModel with(String name, double value) {
      return new OdeSystem(InputErrors.toUser(() -> ode.with(name, value)));
    }

    @Override
    public List<String> variables() {
      return ode.variables();
    }

    @Override
    public double[] initialState() {
      return InputErrors.toUser(ode::initialState);
    }

    @Override
    public double startTime() {
      return ode.startTime();
    }

    @Override
    public List<String> warnings() {
      return ode.warnings(false);
    }
  }
}
