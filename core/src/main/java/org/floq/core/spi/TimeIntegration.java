package org.floq.core.spi;

import org.floq.core.internal.integration.BdfIntegrator;
import org.floq.core.internal.integration.RosenbrockIntegrator;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.time.StepObserver;

/**
 * Integrates M dx/dt = f(t, x) by the method that suits the system: semi-implicit backward
 * differences if it names a stiff part, and else a Rosenbrock method.
 *
 * @param step 0 lets floq choose it
 * @param order that of the backward differences
 */
public record TimeIntegration(double step, int order) {
  /** The state at time {@code to}. The observer sees the start, and the state after each step. */
  public double[] run(
      Equations equations, double from, double[] start, double to, StepObserver observer) {
    if (equations.stateSector().stiffPart().isEmpty()) {
      return RosenbrockIntegrator.integrate(equations, from, start, to, step, observer);
    }
    observer.accept(from, start);
    // The last time is from + (to - from), which may miss the end by rounding.
    double last = from + (to - from);
    StepObserver exact = (time, state) -> observer.accept(time == last ? to : time, state);
    return BdfIntegrator.integrate(equations, from, start, to - from, step, order, exact);
  }
}
