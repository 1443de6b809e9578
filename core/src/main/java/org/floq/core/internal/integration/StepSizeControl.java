package org.floq.core.internal.integration;

import org.floq.core.spi.model.Equations;
import org.floq.core.spi.time.StepObserver;
import org.floq.krylov.ConvergenceException;

/**
 * Integration with a step that floq chooses. A new step costs new factors and a new start, so it is
 * kept for as long as the {@link ErrorEstimator} allows, and lengthened only after a quiet spell.
 */
final class StepSizeControl {
  private static final int LEAST_PATIENCE = 20;
  private static final int MOST_PATIENCE = 2000;

  private final Equations equations;
  private final int order;

  /** The largest ω h. It gives errors of about 1e-4 a radian at order 2, and less above. */
  private final double widest;

  private ImexSplitting splitting;
  private double time;
  private double[] state;
  private int patience = LEAST_PATIENCE;

  StepSizeControl(Equations equations, int order, double time, double[] state) {
    this.equations = equations;
    this.order = order;
    this.time = time;
    this.state = state;
    widest = 0.05 * (order - 1) - 0.025;
    splitting = ImexSplitting.of(equations.stateSector(), time, state);
  }

  /** A stable step with which the first few resolve the motion. */
  double firstStep() {
    double step = splitting.stableStep(time, state, 1e5 / splitting.fastestRate());
    for (int trial = 0; trial < 20; trial++) {
      BdfScheme scheme = new BdfScheme(splitting, order, step);
      double angle = new ErrorEstimator(scheme).angle(started(scheme));
      if (angle <= widest) {
        break;
      }
      step = shortened(step, angle);
    }
    return step;
  }

  double[] runTo(double end, StepObserver observer) {
    double shortest = 1e-13 * Math.max(Math.abs(time), Math.abs(end));
    double step = splitting.stableStep(time, state, (end - time) / 100);
    int forced = 0;
    while (time < end) {
      // At a jump of f, or from complete rest, no step looks smooth: a tiny one gets past.
      boolean force = step <= shortest;
      forced = force ? forced + 1 : step > 1e3 * shortest ? 0 : forced;
      if (forced > 100) {
        throw escape();
      }
      step = stretch(end, force ? 2 * shortest : step, force, observer);
      splitting = splitting.at(time, state);
    }
    return state;
  }

  /** Goes on with one step for as long as it suits, and returns the step to try next. */
  private double stretch(double end, double wish, boolean force, StepObserver observer) {
    double from = time;
    long count = Math.max(order, (long) Math.ceil((end - from) / wish));
    double step = (end - from) / count;
    BdfScheme scheme = new BdfScheme(splitting, order, step);
    ErrorEstimator estimator = new ErrorEstimator(scheme);
    BdfRun run = started(scheme);
    long accepted = 0;
    int quiet = 0;
    while (true) {
      double angle = estimator.angle(run);
      if (angle > widest && !(force && accepted < 100)) {
        patience = accepted == 0 ? patience : Math.min(2 * patience, MOST_PATIENCE);
        state = accepted == 0 ? state : run.state(1);
        return shortened(step, angle);
      }
      if (angle == Double.POSITIVE_INFINITY) {
        throw escape();
      }
      while (accepted < run.steps()) {
        accepted++;
        time = accepted == count ? end : from + accepted * step;
        observer.accept(time, run.state((int) (run.steps() - accepted)));
      }
      state = run.state(0);
      if (accepted == count) {
        return step;
      }
      quiet = angle < widest / 3 ? quiet + 1 : 0;
      if (quiet >= patience) {
        double longer = splitting.stableStep(time, state, (angle < widest / 8 ? 4 : 2) * step);
        if (longer > 1.3 * step) {
          patience = Math.max(patience / 2, LEAST_PATIENCE);
          return longer;
        }
        patience = Math.min(2 * patience, MOST_PATIENCE);
        quiet = 0;
      }
      run.advance();
    }
  }

  /** A run whose last step is its first regular one. */
  private BdfRun started(BdfScheme scheme) {
    BdfRun run = new BdfRun(scheme, equations::evaluate, time, state);
    while (run.steps() < order) {
      run.advance();
    }
    return run;
  }

  private double shortened(double step, double angle) {
    return step * Math.max(0.05, 0.6 * widest / angle);
  }

  private ConvergenceException escape() {
    return new ConvergenceException(
        "No time step gets past t = %.6g: the solution escapes to infinity there, or leaves the range where f is defined. Check the equations and the start."
            .formatted(time));
  }
}
