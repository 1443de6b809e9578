package org.floq.core.internal.study;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.floq.core.internal.integration.DenseOutput;
import org.floq.core.internal.integration.Integrators;
import org.floq.core.spi.model.Equations;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;

/** Finds when the motion from a point first comes back to that very point. */
final class FirstReturn {

  private static final int MOST_STEPS = 20_000;
  private static final int MOST_CROSSINGS = 12;
  private static final int BISECTIONS = 50;

  /** The motion is back if no variable misses by more than this share of its range. */
  private static final double CLOSE = 1e-4;

  private final double[] start;
  private final double[] normal;
  private final double[] ranges;
  private int steps;
  private int crossings;
  private double time;

  private FirstReturn(double[] start) {
    this.start = start;
    normal = new double[start.length];
    ranges = new double[start.length];
  }

  /** The time of the return, if there is one soon. */
  static OptionalDouble of(Equations equations, double[] start) {
    FirstReturn search = new FirstReturn(start);
    try {
      Integrators.from(equations, start, Integrators.FINE, 0)
          .follow(Double.POSITIVE_INFINITY, search::goesOn);
    } catch (ConvergenceException blowUp) {
      return OptionalDouble.empty();
    }
    return search.time > 0 ? OptionalDouble.of(search.time) : OptionalDouble.empty();
  }

  private boolean goesOn(DenseOutput step) {
    Arrays.setAll(ranges, i -> Math.max(ranges[i], Math.abs(step.to()[i] - start[i])));
    if (steps++ == 0) {
      Vectors.combine(1, step.to(), -1, step.from(), normal);
    } else if (height(step.from()) < 0 && height(step.to()) >= 0) {
      double before = step.start();
      double after = step.end();
      for (int k = 0; k < BISECTIONS; k++) {
        double middle = (before + after) / 2;
        boolean passed = height(step.at(middle)) >= 0;
        before = passed ? before : middle;
        after = passed ? middle : after;
      }
      time = back(step.at(after)) ? after : 0;
      crossings++;
    }
    return time == 0 && steps < MOST_STEPS && crossings < MOST_CROSSINGS;
  }

  /** The distance from a plane through the start, across the motion, in units of the ranges. */
  private double height(double[] state) {
    return IntStream.range(0, start.length)
        .filter(this::moves)
        .mapToDouble(i -> normal[i] / ranges[i] * (state[i] - start[i]) / ranges[i])
        .sum();
  }

  private boolean back(double[] state) {
    return IntStream.range(0, start.length)
        .filter(this::moves)
        .allMatch(i -> Math.abs(state[i] - start[i]) <= CLOSE * ranges[i]);
  }

  private boolean moves(int i) {
    return ranges[i] > 1e-10 * Math.abs(start[i]);
  }
}
