package org.floq.core.internal.integration;

import java.util.function.Predicate;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.time.StepObserver;

/**
 * The motion of a large system by the {@link BdfIntegrator}, which seldom factors a matrix. Its
 * steps are short, so several make one segment: the parabola through the first, middle and last
 * states.
 */
public record BdfTrajectory(Equations equations, double[] start) implements Trajectory {
  private static final int ORDER = 3;
  private static final int STEPS_PER_SEGMENT = 4;

  /**
   * A trial period is kept whole in memory, so its segments are no shorter than this share of it.
   */
  private static final double SHORTEST = 1.0 / 100;

  /** An endless run is one of this many first steps. */
  private static final double ENDLESS = 1e8;

  @Override
  public void follow(double end, Predicate<DenseOutput> observer) {
    boolean finite = Double.isFinite(end);
    double duration = finite ? end : ENDLESS * BdfIntegrator.suggestedStep(equations, start);
    StepMerger merger = new StepMerger(start, duration, finite ? SHORTEST * end : 0, observer);
    try {
      BdfIntegrator.integrate(equations, start, duration, 0, ORDER, merger);
    } catch (Finished enough) {
      // The observer has seen what it wanted.
    }
  }

  /** Ends the stepper's run from within. */
  private static final class Finished extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final class StepMerger implements StepObserver {
    private final double end;
    private final double shortest;
    private final Predicate<DenseOutput> observer;
    private final double[] zero;
    private final double[] middle;
    private double[] from;
    private double begun;
    private double middleTime;
    private int steps;

    StepMerger(double[] start, double end, double shortest, Predicate<DenseOutput> observer) {
      this.end = end;
      this.shortest = shortest;
      this.observer = observer;
      from = start;
      zero = new double[start.length];
      middle = new double[start.length];
    }

    @Override
    public void accept(double time, double[] state) {
      steps++;
      if (time >= end || (steps >= STEPS_PER_SEGMENT && time - begun >= shortest)) {
        join(time, state.clone());
      } else if (2 * steps <= STEPS_PER_SEGMENT || 2 * (time - begun) <= shortest) {
        middleTime = time;
        System.arraycopy(state, 0, middle, 0, state.length);
      }
    }

    private void join(double time, double[] to) {
      double s = (middleTime - begun) / (time - begun);
      double[] quadratic = new double[to.length];
      for (int i = 0; s > 0 && i < quadratic.length; i++) {
        quadratic[i] = (middle[i] - from[i] - s * (to[i] - from[i])) / (s * (1 - s));
      }
      if (!observer.test(new DenseOutput(begun, time, from, to, quadratic, zero))) {
        throw new Finished();
      }
      from = to;
      begun = time;
      steps = 0;
    }
  }
}
