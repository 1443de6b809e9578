package org.floq.core.internal.spacetime;

import org.floq.core.internal.spacetime.SpaceTimeOperator.NodeMap;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Winding;
import org.floq.krylov.spi.Vectors;

/** The terms of a solution's equations that a {@link SpaceTimeOperator} evaluates at each node. */
public record OrbitTerms(Solution at, SchemeMatrices scheme) {
  /**
   * A node on a jump of the forcing is taken just before it. Else rounding would choose the side,
   * and anew whenever the period changes.
   */
  private static final double JUST_BEFORE = 1 - 1e-14;

  /** The right-hand side. For a rotation's periodic part y it is f(y + s gain) - M gain / T. */
  public NodeMap rates() {
    Equations equations = at.equations();
    if (!at.winding().rotates()) {
      return (j, x, f) -> equations.evaluate(time(j), x, f);
    }
    double[] drift = drift();
    return (j, y, f) -> {
      equations.evaluate(time(j), state(j, y), f);
      Vectors.combine(1, f, 1, drift, f);
    };
  }

  /** The part of the {@link #rates} that is inversely proportional to the period. */
  public NodeMap rotation() {
    double[] drift = drift();
    return (j, y, f) -> System.arraycopy(drift, 0, f, 0, drift.length);
  }

  private double[] drift() {
    double[] drift = new double[at.equations().dimension()];
    if (at.winding().rotates()) {
      double[] speed = at.winding().advance(new double[drift.length], -1 / at.period());
      at.equations().stateSector().applyMass(speed, drift);
    }
    return drift;
  }

  private double[] state(int node, double[] periodic) {
    Winding winding = at.winding();
    return winding.hasAngles() ? winding.advance(periodic.clone(), scheme.nodes()[node]) : periodic;
  }

  /** The rates' derivative in a parameter, at a fixed period. */
  public NodeMap parameterDerivative(String name) {
    return (j, x, f) -> at.equations().parameterDerivative(name, time(j), state(j, x), f);
  }

  /** Whether the period changes with a step in a parameter, because the forcing's does. */
  public boolean periodFollows(String name, double step) {
    Equations equations = at.equations();
    return equations.forcingPeriod() > 0
        && at.periodIn(equations.with(name, at.parameter(name) + step)) != at.period();
  }

  /** The residual's derivative by central differences, which see the period and jumps move too. */
  public double[] totalDerivative(SpaceTimeOperator operator, String name, double step) {
    double[][] sides = new double[2][at.slices().length];
    for (int side = 0; side < 2; side++) {
      Equations there = at.equations().with(name, at.parameter(name) + (2 * side - 1) * step);
      Solution moved =
          new Solution(there, at.layout(), at.periodIn(there), at.slices(), Double.NaN);
      operator.apply(
          new OrbitTerms(moved, scheme).rates(),
          there.stateSector()::applyMass,
          moved.period(),
          at.slices(),
          sides[side]);
    }
    return Vectors.sum(0.5 / step, sides[1], -0.5 / step, sides[0]);
  }

  private double time(int node) {
    // Only collocation at the ends of intervals treats a jump there exactly.
    boolean adapted = at.layout().intervals() > 1;
    return scheme.nodes()[node] * at.period() * (adapted ? JUST_BEFORE : 1);
  }
}
