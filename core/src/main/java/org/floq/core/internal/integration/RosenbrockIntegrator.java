package org.floq.core.internal.integration;

import java.util.Locale;
import java.util.function.Predicate;
import org.floq.core.internal.mesh.ProportionalComponents;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.time.StepObserver;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;

/** Integration in time by a linearly implicit method of order 4, for stiff systems too. */
public final class RosenbrockIntegrator {
  private static final double TOLERANCE = 1e-9;

  /** So that no pulse of a forcing is stepped over, and a plot of the steps looks smooth. */
  private static final int FEWEST_STEPS = 200;

  /** The memory of a component's size fades by this factor at each step. */
  private static final double FADING = 0.999;

  private final Equations equations;
  private final RodasStep rodas;
  private final double tolerance;
  private final double longest;
  private final boolean[] differential;
  private final boolean[] proportional;
  private final double[] peak;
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
    this.tolerance = tolerance;
    this.longest = longest;
    rodas = new RodasStep(equations);
    differential = ConsistentState.differential(equations.stateSector());
    proportional = ProportionalComponents.proportional(equations, start);
    peak = new double[start.length];
    state = ConsistentState.near(equations, time, start);
  }

  /**
   * The state at a later time. A start off the algebraic constraints is first moved onto them.
   *
   * @param step a fixed step, of which the last may be shorter; 0 to adapt it
   * @throws ConvergenceException if the solution blows up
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

  private void stepTo(double end) {
    state = rodas.step(new IterationMatrix(equations, time, state), time, end, state).to();
    time = end;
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
    IterationMatrix matrix = new IterationMatrix(equations, time, state, proportional);
    step = step > 0 ? step : 0.01 * matrix.shortestTime();
    for (double growth = 5; ; growth = 1) {
      step = Math.min(step, longest);
      boolean last = Math.abs(limit - time) <= 1.01 * step;
      double end = last ? limit : time + Math.copySign(step, limit - time);
      if (!last && step < Math.max(4 * Math.ulp(time), 1e-200)) {
        throw blowUp();
      }
      DenseOutput segment = rodas.step(matrix, time, end, state);
      double error = error(segment.to());
      double factor = error < 1e3 ? 0.9 / Math.sqrt(Math.sqrt(error)) : 0.15;
      if (error <= 1) {
        step = last ? step : step * Math.min(growth, factor);
        state = segment.to();
        time = end;
        for (int i = 0; i < peak.length; i++) {
          peak[i] = Math.max(FADING * peak[i], Math.abs(state[i]));
        }
        return segment;
      }
      step = Math.min(step, Math.abs(end - time)) * factor;
    }
  }

  /**
   * The error against the tolerance; infinite if the state is not finite. Each component is
   * measured by its own size, and unless it {@link ProportionalComponents dips} by its recent peak
   * too.
   */
  private double error(double[] next) {
    double largest = 1e-20;
    for (int i = 0; i < next.length; i++) {
      largest = Math.max(largest, Math.max(peak[i], Math.abs(next[i])));
    }
    double[] errors = rodas.error();
    double worst = 0;
    for (int i = 0; i < next.length; i++) {
      double size = Math.max(Math.abs(state[i]), Math.abs(next[i]));
      double allowed =
          proportional[i]
              ? tolerance * (size + ProportionalComponents.DEEPEST)
              : tolerance * (size + 1e-2 * peak[i]) + 1e-14 * largest;
      worst = differential[i] ? Math.max(worst, Math.abs(errors[i]) / allowed) : worst;
    }
    return largest < 1e150 && !Double.isNaN(worst) ? worst : Double.POSITIVE_INFINITY;
  }

  private ConvergenceException blowUp() {
    String format =
        "The solution blows up, or leaves the domain of f, at time %.6g, where its size is %.3g."
            + " Try another start or other parameters.";
    return new ConvergenceException(String.format(Locale.ROOT, format, time, Vectors.norm(state)));
  }
}
