package org.floq.core.spi.model;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.time.TimeBasis;
import org.floq.core.spi.time.TimeLayout;

/**
 * A steady state or a periodic orbit, or a guess at one.
 *
 * @param equations the system, at this solution's parameter values
 * @param period 0 for a steady state
 * @param slices {@code layout.slices()} states, one after another; never changed. Of a rotation
 *     they hold the {@link #periodicPart}
 * @param residual the root mean square over time of |f - M dx/dt|; NaN for a guess
 */
public record Solution(
    Equations equations, TimeLayout layout, double period, double[] slices, double residual) {

  /** A guess at a steady state. */
  public static Solution steady(Equations equations, double[] state) {
    return new Solution(equations, TimeLayout.STEADY, 0, state, Double.NaN);
  }

  public boolean isOrbit() {
    return period > 0;
  }

  public double parameter(String name) {
    Double value = equations.parameters().get(name);
    if (value == null) {
      throw new IllegalArgumentException("The system has no parameter " + name);
    }
    return value;
  }

  /** A forced orbit's period at other parameter values, where it spans as many forcing cycles. */
  public double periodIn(Equations other) {
    double own = equations.forcingPeriod();
    if (own > 0 && !(other.forcingPeriod() > 0)) {
      throw new BadInputException("The forcing is not periodic at " + other.parameters() + ".");
    }
    return own > 0 ? period * (other.forcingPeriod() / own) : period;
  }

  /** The same values, as a solution of other equations with the same unknowns. */
  public Solution in(Equations other) {
    return new Solution(other, layout, period, slices, residual);
  }

  /** The state at a fraction of the period. To sample many, keep a {@link #path}. */
  public double[] at(double phase) {
    return path().apply(phase);
  }

  /** The state as a function of the fraction of the period. Angles go on past whole turns. */
  public DoubleFunction<double[]> path() {
    TimeBasis basis = new TimeBasis(layout);
    return winding().added(phase -> basis.evaluate(slices, phase));
  }

  /** The whole turns that angles make in a period. */
  public Winding winding() {
    return isOrbit() ? equations.winding() : Winding.NONE;
  }

  /** The function that the slices describe: the orbit less the uniform rotation of its angles. */
  public Solution periodicPart() {
    return winding().rotates() ? wound(winding().times(0)) : this;
  }

  /** The same slices, with other turns. */
  public Solution wound(Winding winding) {
    return new Solution(equations.wound(winding), layout, period, slices, residual);
  }

  /** This solution as one of the system without its symmetry imposed. */
  public Solution whole() {
    Equations whole = equations.whole();
    return whole.dimension() == equations.dimension()
        ? this
        : mapped(whole, equations.stateSector()::expand);
  }

  /** The same layout, period and residual in another system, with a linear map on each slice. */
  public Solution mapped(Equations target, UnaryOperator<double[]> map) {
    int d = equations.dimension();
    int size = target.dimension();
    double[] result = new double[size * layout.slices()];
    for (int s = 0; s < layout.slices(); s++) {
      double[] slice = map.apply(Arrays.copyOfRange(slices, s * d, (s + 1) * d));
      System.arraycopy(slice, 0, result, s * size, size);
    }
    return new Solution(target, layout, period, result, residual);
  }
}
