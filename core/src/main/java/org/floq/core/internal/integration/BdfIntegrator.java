package org.floq.core.internal.integration;

import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.time.StepObserver;
import org.floq.krylov.ConvergenceException;

/**
 * Integrates M dx/dt = f(t, x) by backward differences of order 2, 3 or 4. They are implicit in the
 * system's stiff part, or else in its Jacobian at the start, and explicit in the rest, so a step
 * costs one f and one solve with fixed factors.
 */
public final class BdfIntegrator {
  /** After so many rough steps in a row, what is computed is no longer the solution. */
  private static final int MOST_ROUGH_STEPS = 50;

  private BdfIntegrator() {}

  /** As the longer form, from time 0. */
  public static double[] integrate(
      Equations equations,
      double[] start,
      double duration,
      double step,
      int order,
      StepObserver observer) {
    return integrate(equations, 0, start, duration, step, order, observer);
  }

  /**
   * The state after a duration. The start is first moved onto any algebraic constraints.
   *
   * @param step shortened so that a whole number of steps fills the duration; 0 lets floq choose
   *     one, and change it when the motion demands
   * @throws ConvergenceException if the solution or the scheme blows up
   */
  public static double[] integrate(
      Equations equations,
      double startTime,
      double[] start,
      double duration,
      double step,
      int order,
      StepObserver observer) {
    BdfScheme.checkOrder(order);
    if (!(duration > 0 && step >= 0 && Double.isFinite(duration + step))) {
      throw new BadInputException(
          "The time must be positive and the step not negative; they are %s and %s."
              .formatted(duration, step));
    }
    double[] state = consistent(equations, startTime, start);
    if (step == 0) {
      return new StepSizeControl(equations, order, startTime, state)
          .runTo(startTime + duration, observer);
    }
    long count = Math.max(1, (long) Math.ceil(duration / step * (1 - 1e-12)));
    ImexSplitting splitting = ImexSplitting.of(equations.stateSector(), startTime, state);
    BdfScheme scheme = new BdfScheme(splitting, order, duration / count);
    BdfRun run = new BdfRun(scheme, equations::evaluate, startTime, state);
    ErrorEstimator estimator = new ErrorEstimator(scheme);
    int rough = 0;
    for (long k = 1; k <= count; k++) {
      run.advance();
      double time = startTime + (k == count ? duration : k * scheme.step);
      double angle = estimator.angle(run);
      rough = angle > 0.7 && estimator.visible() ? rough + 1 : 0;
      if (angle == Double.POSITIVE_INFINITY || rough > MOST_ROUGH_STEPS) {
        throw blowUp(time, scheme.step);
      }
      observer.accept(time, run.state(0));
    }
    return run.state(0);
  }

  /**
   * A step that is stable and resolves the motion near this state, at order 3. A motion that speeds
   * up later, as a flow from rest does, will need a shorter one.
   */
  public static double suggestedStep(Equations equations, double[] state) {
    return new StepSizeControl(equations, 3, 0, consistent(equations, 0, state)).firstStep();
  }

  /** Flows have no algebraic rows, and are spared the factorisations that would show it. */
  private static double[] consistent(Equations equations, double time, double[] start) {
    boolean constrained = equations.stateSector().algebraicRows().length > 0;
    return constrained ? ConsistentState.near(equations, time, start) : start;
  }

  public static ConvergenceException blowUp(double time, double step) {
    return new ConvergenceException(
        "Time stepping blew up by t = %.6g with a step of %.3g. Take a shorter step, or let floq choose it."
            .formatted(time, step));
  }
}
