package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeBasis;

/**
 * The steps in a model's formulas that depend on the state. Most only join two pieces at a corner;
 * this finds one across which a rate jumps, which the Jacobian does not show.
 */
final class Switches {
  /** A change across a switch of this share of a rate's largest value is a jump. */
  private static final double JUMP = 1e-6;

  /** A rate this small beside the largest of all is rounding noise. */
  private static final double NOISE = 1e-9;

  private static final int BISECTIONS = 50;

  private final int count;
  private final Program positions;

  Switches(Graph graph, List<Node> rates) {
    List<Node> steps = new ArrayList<>();
    for (Node node : graph.needed(rates)) {
      if (node.degree() > 0) {
        switch (node.op()) {
          case HEAVISIDE, SIGN, FLOOR, CEILING, LESS, GREATER, AT_MOST, AT_LEAST -> steps.add(node);
          case MOD -> steps.add(graph.apply(Op.FLOOR, graph.apply(Op.DIVIDE, node.operands())));
          default -> {}
        }
      }
    }
    count = steps.size();
    positions = new Program(graph, steps);
  }

  /** The first row whose rate jumps along an orbit of the model at these parameter values. */
  OptionalInt jumpingRow(Solution orbit, double[] parameters) {
    if (count == 0 || !orbit.isOrbit()) {
      return OptionalInt.empty();
    }
    int d = orbit.equations().dimension();
    DoubleFunction<double[]> path = orbit.path();
    DoubleFunction<double[]> position =
        phase -> {
          double[] out = new double[count];
          positions.run(phase * orbit.period(), path.apply(phase), parameters, out);
          return out;
        };
    double[] largest = new double[d];
    double[] jumps = new double[d];
    double[] phases = new TimeBasis(orbit.layout()).phases();
    double from = 0;
    for (int s = 0; s <= phases.length; s++) {
      double to = s < phases.length ? phases[s] : 1;
      double[] rate = rate(orbit, path, to);
      Arrays.setAll(largest, i -> Math.max(largest[i], Math.abs(rate[i])));
      if (!Arrays.equals(position.apply(from), position.apply(to))) {
        double[] sides = sides(position, from, to);
        double[] before = rate(orbit, path, sides[0]);
        double[] after = rate(orbit, path, sides[1]);
        Arrays.setAll(jumps, i -> Math.max(jumps[i], Math.abs(after[i] - before[i])));
      }
      from = to;
    }
    double noise = NOISE * Arrays.stream(largest).max().orElseThrow();
    for (int i = 0; i < d; i++) {
      if (jumps[i] > JUMP * largest[i] + noise) {
        return OptionalInt.of(i);
      }
    }
    return OptionalInt.empty();
  }

  /** Two phases that closely enclose a change of position. */
  private static double[] sides(DoubleFunction<double[]> position, double from, double to) {
    double[] sides = {from, to};
    double[] first = position.apply(from);
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (sides[0] + sides[1]) / 2;
      sides[Arrays.equals(first, position.apply(middle)) ? 0 : 1] = middle;
    }
    return sides;
  }

  private static double[] rate(Solution orbit, DoubleFunction<double[]> path, double phase) {
    double[] rate = new double[orbit.equations().dimension()];
    orbit.equations().evaluate(phase * orbit.period(), path.apply(phase), rate);
    return rate;
  }
}
