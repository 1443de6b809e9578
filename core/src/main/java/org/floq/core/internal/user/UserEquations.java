package org.floq.core.internal.user;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import no.uib.cipr.matrix.Matrix;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.NameMatcher;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.PulseFinder;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.VectorField;
import org.floq.core.spi.model.Winding;
import org.floq.core.spi.time.TimeQuadrature;
import org.floq.krylov.LinearOperator;

/** A user's system, with differences of f in place of the derivatives that it does not give. */
public final class UserEquations implements Equations {
  private final VectorField system;
  private final JacobianStructure structure;
  private final Winding winding;
  private final List<Sector> sectors;

  private UserEquations(VectorField system, JacobianStructure structure, Winding winding) {
    this.system = system;
    this.winding = winding;
    this.structure = structure;
    sectors = List.of(new UserSector(system, structure));
  }

  /** The system itself if it is complete already, as flows and .ode models are. */
  public static Equations of(VectorField system) {
    return system instanceof Equations equations
        ? equations
        : new UserEquations(system, JacobianStructure.of(system), Winding.NONE);
  }

  @Override
  public int dimension() {
    return structure.pattern().size();
  }

  /** Values that are not finite are no error here, so that a solver can shorten its step. */
  @Override
  public void evaluate(double time, double[] state, double[] rate) {
    CheckedRate.evaluate(system, time, state, rate);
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
  public Equations with(String name, double value) {
    String known = parameterName(name, parameters());
    if (!Double.isFinite(value)) {
      throw new BadInputException(
          "The parameter '" + known + "' must be finite, not " + value + ".");
    }
    VectorField changed = system.with(known, value);
    if (changed.dimension() != dimension()) {
      throw new BadInputException(
          "Changing '%s' changed the system's dimension from %s to %s. It must stay the same."
              .formatted(known, dimension(), changed.dimension()));
    }
    if (!Double.valueOf(value).equals(changed.parameters().get(known))) {
      throw new BadInputException(
          "After with(\"%s\", %s) the system's parameters() gives %s. It must give the new value."
              .formatted(known, value, changed.parameters().get(known)));
    }
    return new UserEquations(changed, structure, winding);
  }

  @Override
  public Winding winding() {
    return winding;
  }

  @Override
  public Equations wound(Winding other) {
    return new UserEquations(system, structure, other);
  }

  @Override
  public void parameterDerivative(String name, double time, double[] state, double[] out) {
    ParameterDifferences.derivative(system, parameterName(name, parameters()), time, state, out);
  }

  @Override
  public List<Sector> sectors() {
    return sectors;
  }

  @Override
  public Optional<Matrix> jacobian(double time, double[] state) {
    return system.jacobian(time, state);
  }

  @Override
  public Optional<Matrix> massMatrix() {
    return system.massMatrix();
  }

  @Override
  public Optional<LinearOperator> preconditioner(
      double time, double[] state, double shiftReal, double shiftImaginary) {
    return system.preconditioner(time, state, shiftReal, shiftImaginary);
  }

  /** The amplitude: the root mean square, over time and unknowns, of the state less its mean. */
  @Override
  public Map<String, Double> measures(Solution solution) {
    if (!solution.isOrbit()) {
      return Map.of("amplitude", 0.0);
    }
    TimeQuadrature rule = TimeQuadrature.of(solution.layout());
    DoubleFunction<double[]> path = solution.periodicPart().path();
    // Distances from a point of the orbit, so that a small amplitude keeps its digits.
    double[] origin = path.apply(0);
    double[] mean = new double[origin.length];
    double squares = 0;
    for (int k = 0; k < rule.phases().length; k++) {
      double[] state = path.apply(rule.phases()[k]);
      for (int i = 0; i < state.length; i++) {
        double distance = state[i] - origin[i];
        mean[i] += rule.weights()[k] * distance;
        squares += rule.weights()[k] * distance * distance;
      }
    }
    for (double component : mean) {
      squares -= component * component;
    }
    return Map.of("amplitude", Math.sqrt(Math.max(squares, 0) / origin.length));
  }

  /** The parameter that a name stands for, letter case aside. */
  public static String parameterName(String name, Map<String, Double> parameters) {
    return NameMatcher.require(name, parameters.keySet(), "The system has no parameter");
  }

  @Override
  public PulseFinder pulses() {
    return system.pulses();
  }
}
