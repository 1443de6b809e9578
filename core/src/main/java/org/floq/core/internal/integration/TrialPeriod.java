package org.floq.core.internal.integration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.floq.core.internal.integration.PoincareSection.Return;
import org.floq.core.internal.mesh.AdaptiveMesh;
import org.floq.core.internal.mesh.ProportionalComponents;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;

/** A trajectory from a point for somewhat more than a rough period, and the orbits it suggests. */
final class TrialPeriod {
  private static final int MOST_STEPS = 400_000;

  /** Backwards most systems run away, in ever shorter steps. */
  private static final int MOST_STEPS_BACK = 20_000;

  private static final double CLOSEST_PHASES = 1e-13;

  /** The layout of a large system's guesses. */
  private static final TimeLayout SAMPLED = TimeLayout.piecewise(8, 6);

  private final Equations equations;
  private final double direction;
  private final boolean[] proportional;
  private final List<DenseOutput> segments = new ArrayList<>();
  private final List<Return> returns = new ArrayList<>();

  /**
   * Integrates as far as it can, up to a blow-up.
   *
   * @param period negative to go back in time
   * @param slack by what factor the true period may differ
   */
  TrialPeriod(Equations equations, double[] point, double period, double slack) {
    this.equations = equations;
    direction = Math.signum(period);
    proportional = ProportionalComponents.proportional(equations, point);
    double rough = Math.abs(period);
    double[] ones = new double[point.length];
    Arrays.fill(ones, 1);
    PoincareSection section = new PoincareSection(0, ones, 0);
    int most = period > 0 ? MOST_STEPS : MOST_STEPS_BACK;
    try {
      Integrators.from(equations, point, Integrators.FINE, rough)
          .follow(
              equations.forced() ? period : slack * period,
              step -> {
                segments.add(step);
                section.accept(step);
                if (returns.isEmpty() && Math.abs(step.end()) >= rough) {
                  returns.add(
                      new Return(rough, section.distance(step.at(period)), section.steps()));
                }
                return section.steps() < most;
              });
    } catch (ConvergenceException blowUp) {
      // The returns before it still serve.
    }
    for (Return found : section.returns()) {
      if (!equations.forced() && found.time() * slack > rough) {
        returns.add(found);
      }
    }
  }

  /** The returns near the rough period and where the trajectory is after that period. */
  List<Return> returns() {
    return returns;
  }

  /** The trajectory up to a time as a closed guess, with phase 0 at the point. */
  Solution close(double time) {
    double[] ends = segments.stream().mapToDouble(step -> Math.abs(step.end()) / time).toArray();
    DoubleFunction<double[]> path =
        s -> {
          int found = Arrays.binarySearch(ends, s);
          int k = Math.min(ends.length - 1, found >= 0 ? found : -found - 1);
          return segments.get(k).at(direction * s * time);
        };
    double[] end = path.apply(1);
    DoubleFunction<double[]> closed = at -> bend(path.apply(phase(at)), phase(at), end);
    if (!SolverStrategy.of(equations).factorsJacobian()) {
      return AdaptiveMesh.sample(equations, SAMPLED, closed, time);
    }
    double[] phases = Arrays.stream(ends).filter(s -> s < 1).map(this::phase).sorted().toArray();
    return AdaptiveMesh.fit(equations, closed, distinct(phases), time);
  }

  /** The steps at a jump are too short for a mesh to tell their ends apart. */
  private static double[] distinct(double[] phases) {
    return IntStream.range(0, phases.length)
        .filter(k -> (k + 1 < phases.length ? phases[k + 1] : 1) - phases[k] > CLOSEST_PHASES)
        .mapToDouble(k -> phases[k])
        .toArray();
  }

  /** Between the share of the way travelled and the phase, in either direction. */
  private double phase(double s) {
    return direction > 0 ? s : 1 - s;
  }

  /** The gap is closed mostly towards the end, since that is where an unstable orbit was lost. */
  private double[] bend(double[] state, double s, double[] end) {
    double[] point = segments.get(0).from();
    double share = s * s * s;
    for (int i = 0; i < state.length; i++) {
      boolean scales = proportional[i] && point[i] * end[i] > 0;
      state[i] =
          scales
              ? state[i] * Math.pow(point[i] / end[i], share)
              : state[i] + share * (point[i] - end[i]);
    }
    return state;
  }
}
