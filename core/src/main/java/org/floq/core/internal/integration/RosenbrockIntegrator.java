package org.floq.core.internal.integration;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.PulseFinder;
import org.floq.core.spi.time.StepObserver;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;

/** Integration in time by a linearly implicit method of order 4, for stiff systems too. */
public final class RosenbrockIntegrator {
  private static final double TOLERANCE = 1e-9;

  /** So that a plot of the steps looks smooth. */
  private static final int FEWEST_STEPS = 200;

  /** By this factor the error that a defect implies may exceed the tolerance where f is smooth. */
  private static final double DEFECT_SLACK = 100;

  private final Equations equations;
  private final RodasStep rodas;
  private final StepTolerance tolerance;
  private final JumpCrossing crossing;
  private final PulseFinder pulses;
  private final double longest;

  private double[] state;
  private double time;
  private double step;

  /**
   * Begins at a time and state.
   *
   * @param tolerance the relative error of one step
   * @param longest a bound on the steps
   */
  RosenbrockIntegrator(
      Equations equations, double time, double[] start, double tolerance, double longest) {
    this.time = time;
    this.equations = equations;
    this.tolerance = new StepTolerance(equations, start, tolerance);
    this.longest = longest;
    rodas = new RodasStep(equations);
    crossing = new JumpCrossing(equations, this.tolerance.constrained());
    pulses = equations.pulses();
    state = ConsistentState.near(equations, time, start);
  }

  /**
   * The state at a later time. A start off the algebraic constraints is first moved onto them.
   *
   * @param step a fixed step, of which the last may be shorter; 0 to adapt it
   * @throws ConvergenceException if the solution blows up, or meets an impasse
   */
  public static double[] integrate(
      Equations equations,
      double from,
      double[] start,
      double to,
      double step,
      StepObserver observer) {
    double longest = (to - from) / FEWEST_STEPS;
    var run = new RosenbrockIntegrator(equations, from, start.clone(), TOLERANCE, longest);
    if (equations.forced()) {
      run.surveyForcing(to);
    }
    observer.accept(from, run.state);
    for (long count = 1; run.time < to; count++) {
      if (step > 0) {
        double end = from + count * step;
        run.stepTo(end > to - 1e-6 * step ? to : end);
      } else {
        run.advance(to);
      }
      observer.accept(run.time, run.state);
    }
    return run.state;
  }

  /** Tells the tolerance what the forcing up to a time will do to components that are now zero. */
  private void surveyForcing(double end) {
    List<Double> times = new ArrayList<>(pulses.within(time, end, when -> state));
    for (int k = 0; k <= FEWEST_STEPS; k++) {
      times.add(time + (end - time) * k / FEWEST_STEPS);
    }
    double fastest = 0;
    for (double when : times) {
      double[] rate = equations.rate(when, state);
      for (int i = 0; i < rate.length; i++) {
        if (state[i] == 0 && rate[i] != 0 && Double.isFinite(rate[i])) {
          tolerance.driven(i);
          fastest = Math.max(fastest, Math.abs(rate[i]));
        }
      }
    }
    if (Vectors.norm(state) == 0) {
      double duration = new IterationMatrix(equations, time, state).shortestTime();
      tolerance.expect(Math.min(1, fastest * Math.min(longest, duration)));
    }
  }

  /** A step of the user's length. One that holds a pulse or an impasse is taken in parts. */
  private void stepTo(double end) {
    IterationMatrix matrix = new IterationMatrix(equations, time, state);
    DenseOutput segment = rodas.step(matrix, time, end, state);
    if (tolerance.constraintError(segment, rodas.error(), matrix, true) > 1
        || unseenPulse(segment, 1 / DEFECT_SLACK).isPresent()) {
      follow(end, part -> true);
      return;
    }
    moveTo(segment);
    if (!Double.isFinite(Vectors.norm(state))) {
      String format = "The state is no longer finite at time %.6g. Try a shorter step.";
      throw new ConvergenceException(String.format(Locale.ROOT, format, time));
    }
  }

  /** As a {@link Trajectory}, which here may also run backwards. */
  void follow(double end, Predicate<DenseOutput> observer) {
    boolean wanted = true;
    while (wanted && time != end) {
      wanted = observer.test(advance(end));
    }
  }

  /** One step towards a time. */
  private DenseOutput advance(double limit) {
    IterationMatrix matrix = new IterationMatrix(equations, time, state, tolerance.proportional());
    step = step > 0 ? step : Math.max(0.01 * matrix.shortestTime(), 8 * Math.ulp(time));
    for (double growth = 5; ; growth = 1) {
      step = Math.min(step, longest);
      boolean last = Math.abs(limit - time) <= 1.01 * step;
      double end = last ? limit : time + Math.copySign(step, limit - time);
      if (!last && step < Math.max(4 * Math.ulp(time), 1e-200)) {
        DenseOutput leap = crossing.leap(time, state, limit);
        step = Math.abs(leap.end() - time);
        return moveTo(leap);
      }
      DenseOutput segment = rodas.step(matrix, time, end, state);
      double error = error(segment, matrix);
      double factor = error < 1e3 ? 0.9 / Math.sqrt(Math.sqrt(error)) : 0.15;
      if (error <= 1) {
        OptionalDouble pulse = unseenPulse(segment, 0);
        if (pulse.isEmpty()) {
          step = last ? step : step * Math.min(growth, factor);
          crossing.accepted(segment, error);
          return moveTo(segment);
        }
        // A step that ends in the pulse sees it.
        factor = Math.min(0.9, (pulse.getAsDouble() - time) / (end - time));
      }
      crossing.rejected(time, state);
      step = Math.min(step, Math.abs(end - time)) * factor;
    }
  }

  private DenseOutput moveTo(DenseOutput segment) {
    state = segment.to();
    time = segment.end();
    tolerance.remember(state);
    return segment;
  }

  /** The error against the tolerance; infinite if the step ends where f is not defined. */
  private double error(DenseOutput segment, IterationMatrix matrix) {
    double error =
        Math.max(
            tolerance.error(segment, rodas.error(), 0),
            tolerance.constraintError(segment, rodas.error(), matrix, false));
    boolean outside =
        error <= 1 && Double.isNaN(Vectors.norm(equations.rate(segment.end(), segment.to())));
    return outside ? Double.POSITIVE_INFINITY : error;
  }

  /**
   * The first time within the step just tried at which f does something that its stages missed.
   *
   * @param share of the step's change, which counts towards the tolerance
   */
  private OptionalDouble unseenPulse(DenseOutput segment, double share) {
    for (double when : pulses.within(segment.start(), segment.end(), segment::at)) {
      if (when != segment.end()
          && tolerance.error(segment, rodas.errorFromDefect(segment, when), share) > DEFECT_SLACK) {
        return OptionalDouble.of(when);
      }
    }
    return OptionalDouble.empty();
  }
}
