package org.floq.core.internal.integration;

import org.floq.core.internal.mesh.ProportionalComponents;
import org.floq.core.spi.model.Equations;

/**
 * The error that a step may have. Each component is measured by its own size, and unless it {@link
 * ProportionalComponents dips} by its recent peak too.
 */
final class StepTolerance {
  /** The memory of a component's size fades by this factor at each step. */
  private static final double FADING = 0.999;

  /** A step leaves an algebraic unknown with far less error than its last correction. */
  private static final double ALGEBRAIC_SLACK = 1e3;

  private final double tolerance;
  private final boolean[] differential;
  private final boolean[] proportional;
  private final int[] constraints;
  private final double[] peak;
  private double expected;

  /** Begins with no memory of sizes. {@code tolerance} is the relative error of one step. */
  StepTolerance(Equations equations, double[] start, double tolerance) {
    this.tolerance = tolerance;
    differential = ConsistentState.differential(equations.stateSector());
    proportional = ProportionalComponents.proportional(equations, start);
    constraints = equations.stateSector().algebraicRows();
    peak = new double[start.length];
  }

  boolean[] proportional() {
    return proportional;
  }

  boolean constrained() {
    return constraints.length > 0;
  }

  /**
   * Sets the size that a forcing will give the state. While the state is far smaller it is judged
   * by that size, since the first stirrings of a forcing are mostly rounding errors.
   */
  void expect(double size) {
    expected = size;
  }

  /** Notes that a component leaves zero, so that its rate is not proportional to it after all. */
  void driven(int component) {
    proportional[component] = false;
  }

  void remember(double[] state) {
    for (int i = 0; i < peak.length; i++) {
      peak[i] = Math.max(FADING * peak[i], Math.abs(state[i]));
    }
  }

  /**
   * The differential unknowns' errors against the tolerance; infinite if the state is not finite.
   *
   * @param share of a component's change in the step, by which it may be off besides
   */
  double error(DenseOutput step, double[] errors, double share) {
    double largest = largest(step);
    double worst = 0;
    for (int i = 0; i < errors.length; i++) {
      if (differential[i]) {
        double allowed = allowed(step, i, largest) + share * change(step, i);
        worst = Math.max(worst, Math.abs(errors[i]) / allowed);
      }
    }
    return largest < 1e150 && !Double.isNaN(worst) ? worst : Double.POSITIVE_INFINITY;
  }

  /**
   * The same for the unknowns that the constraints fix, whose errors are Newton's corrections.
   * Those are a small share of the step only while the constraints have a solution nearby.
   *
   * @param fixed whether the step is the user's, so that only that share counts
   */
  double constraintError(DenseOutput step, double[] errors, IterationMatrix matrix, boolean fixed) {
    if (!constrained()) {
      return 0;
    }
    boolean[] bound = matrix.columnsOf(constraints);
    double largest = largest(step);
    double worst = 0;
    for (int i = 0; i < errors.length; i++) {
      if (bound[i] && !differential[i]) {
        double tight = allowed(step, i, largest);
        double loose = ALGEBRAIC_SLACK * tight;
        double share = 1e-3 * change(step, i);
        double allowed = fixed ? loose + share : Math.min(loose, tight + share);
        worst = Math.max(worst, Math.abs(errors[i]) / allowed);
      }
    }
    return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
  }

  private static double change(DenseOutput step, int i) {
    return Math.abs(step.to()[i] - step.from()[i]);
  }

  private double largest(DenseOutput step) {
    double largest = 1e-20;
    for (int i = 0; i < peak.length; i++) {
      largest = Math.max(largest, Math.max(peak[i], Math.abs(step.to()[i])));
    }
    return largest < 1e-3 * expected ? 100 * expected : largest;
  }

  private double allowed(DenseOutput step, int i, double largest) {
    double size = Math.max(Math.abs(step.from()[i]), Math.abs(step.to()[i]));
    return proportional[i]
        ? tolerance * (size + ProportionalComponents.DEEPEST)
        : tolerance * (size + 1e-2 * peak[i]) + 1e-14 * largest;
  }
}
