package org.floq.core.spi.ode;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeBasis;
import org.floq.formula.spi.CompiledModel;

/**
 * Finds where a rate jumps with the state, which the Jacobian does not show. Most step functions in
 * a model's formulas only join two pieces at a corner, so the rates are compared across each
 * switch.
 */
final class JumpDetector {
  /** A change across a switch of this share of a rate's largest value is a jump. */
  private static final double JUMP = 1e-6;

  /** A rate this small beside the largest of all is rounding noise. */
  private static final double NOISE = 1e-9;

  private static final int BISECTIONS = 50;

  private JumpDetector() {}

  /** The first row whose rate jumps along an orbit of the model at these parameter values. */
  static Optional<Integer> jumpingRow(CompiledModel model, double[] parameters, Solution orbit) {
    if (!orbit.isOrbit() || model.switches(0, orbit.at(0), parameters).length == 0) {
      return Optional.empty();
    }
    int d = orbit.equations().dimension();
    DoubleFunction<double[]> path = orbit.path();
    DoubleFunction<double[]> position =
        phase -> model.switches(phase * orbit.period(), path.apply(phase), parameters);
    DoubleFunction<double[]> rates =
        phase -> orbit.equations().rate(phase * orbit.period(), path.apply(phase));
    double[] largest = new double[d];
    double[] jumps = new double[d];
    double[] phases = new TimeBasis(orbit.layout()).phases();
    double from = 0;
    for (int s = 0; s <= phases.length; s++) {
      double to = s < phases.length ? phases[s] : 1;
      double[] rate = rates.apply(to);
      Arrays.setAll(largest, i -> Math.max(largest[i], Math.abs(rate[i])));
      if (!Arrays.equals(position.apply(from), position.apply(to))) {
        double[] sides = sides(position, from, to);
        double[] before = rates.apply(sides[0]);
        double[] after = rates.apply(sides[1]);
        Arrays.setAll(jumps, i -> Math.max(jumps[i], Math.abs(after[i] - before[i])));
      }
      from = to;
    }
    double noise = NOISE * Arrays.stream(largest).max().orElseThrow();
    return IntStream.range(0, d)
        .boxed()
        .filter(i -> jumps[i] > JUMP * largest[i] + noise)
        .findFirst();
  }

  /** Two phases that closely enclose a change of the step functions. */
  private static double[] sides(DoubleFunction<double[]> position, double from, double to) {
    double[] sides = {from, to};
    double[] first = position.apply(from);
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (sides[0] + sides[1]) / 2;
      sides[Arrays.equals(first, position.apply(middle)) ? 0 : 1] = middle;
    }
    return sides;
  }
}
