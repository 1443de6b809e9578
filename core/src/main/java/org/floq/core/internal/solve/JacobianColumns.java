package org.floq.core.internal.solve;

import org.floq.core.internal.spacetime.OrbitTerms;
import org.floq.core.internal.spacetime.SchemeMatrices;
import org.floq.core.internal.spacetime.SpaceTimeOperator;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.spi.Vectors;

/**
 * The derivatives of a solution's equations in its period and its parameters, and its phase
 * condition.
 */
record JacobianColumns(Solution at, SchemeMatrices scheme, SpaceTimeOperator operator) {
  private static final double MASS_DIFFERENCE = 1e-6;

  double[] ofPeriod() {
    double[] column = new double[at.slices().length];
    operator.apply(
        new OrbitTerms(at, scheme).rotation(),
        at.equations().stateSector()::applyMass,
        at.period(),
        at.slices(),
        column);
    return Vectors.scaled(-1 / at.period(), column);
  }

  /** {@code scale} stands for the size of a parameter that is 0. */
  double[] ofParameter(String name, double scale) {
    Sector sector = at.equations().stateSector();
    double value = at.parameter(name);
    double step = MASS_DIFFERENCE * (value == 0 ? scale : Math.abs(value));
    OrbitTerms terms = new OrbitTerms(at, scheme);
    if (terms.periodFollows(name, step) || MovingJumps.with(at, name, step)) {
      return terms.totalDerivative(operator, name, step);
    }
    // M may depend on the parameter too, as it does on the size of a domain.
    double[] massSlope =
        at.isOrbit()
            ? Vectors.sum(
                1, at.equations().with(name, value + step).stateSector().mass(), -1, sector.mass())
            : new double[0];
    boolean constant = Vectors.norm(massSlope) == 0;
    double[] slope = Vectors.scaled(1 / step, massSlope);
    double[] column = new double[at.slices().length];
    operator.apply(
        terms.parameterDerivative(name),
        (x, product) -> sector.pattern().multiply(slope, x, product),
        constant ? 0 : at.period(),
        at.slices(),
        column);
    return column;
  }

  /** The integral condition: no displacement along the solution's own time derivative. */
  double[] shiftRow(UnknownSpace space) {
    double[] velocity = new double[at.slices().length + 2];
    scheme.derivative().apply(at.slices(), velocity, at.equations().dimension());
    at.winding().addToVelocity(at.layout(), velocity);
    return space.dual(Vectors.scaled(1 / space.norm(velocity), velocity));
  }
}
