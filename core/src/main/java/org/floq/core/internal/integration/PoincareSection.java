package org.floq.core.internal.integration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.floq.krylov.spi.Vectors;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Watches a stretch of any trajectory for returns to its first point: crossings of the plane at
 * right angles to the motion there or, under forcing, whole periods of the forcing.
 */
final class PoincareSection {
  /** A component is measured against its own range, but at least this share of the largest. */
  private static final double SMALLEST_RANGE = 1e-3;

  private final double forcingPeriod;
  private final double[] units;
  private final double[] anchor;
  private final double[] normal;
  private final double[] low;
  private final double[] high;
  private final double noise;
  private final List<Return> returns = new ArrayList<>();
  private double[] state;
  private double time;
  private boolean inPhase;
  private int steps;

  /**
   * A return.
   *
   * @param distance the largest difference of a component from its first value, over its range
   * @param steps how many steps it took
   */
  record Return(double time, double distance, int steps) {}

  /**
   * Begins with the first step that it is shown.
   *
   * @param forcingPeriod 0 for an autonomous system
   * @param units the rough size of the motion in each component
   * @param noise a difference between states that counts for nothing
   */
  PoincareSection(double forcingPeriod, double[] units, double noise) {
    this.forcingPeriod = forcingPeriod;
    this.units = units;
    this.noise = noise;
    anchor = new double[units.length];
    normal = new double[units.length];
    low = new double[units.length];
    high = new double[units.length];
    state = anchor;
  }

  void accept(DenseOutput segment) {
    for (int i = 0; steps == 0 && i < anchor.length; i++) {
      anchor[i] = segment.from()[i];
      low[i] = anchor[i];
      high[i] = anchor[i];
      normal[i] = (segment.to()[i] - anchor[i]) / (units[i] * units[i]);
    }
    time = segment.end();
    inPhase = forcingPeriod == 0;
    state = segment.to();
    steps++;
    for (int i = 0; i < low.length; i++) {
      low[i] = Math.min(low[i], segment.to()[i]);
      high[i] = Math.max(high[i], segment.to()[i]);
    }
    if (forcingPeriod > 0) {
      while (nextPeriod() <= segment.end()) {
        inPhase = true;
        state = segment.at(nextPeriod());
        record(nextPeriod(), state);
      }
    } else if (height(segment.from()) < 0 && height(segment.to()) >= 0) {
      // Rounding may put the end of the step back below the plane.
      double from = Math.min(segment.start(), segment.end());
      double to = Math.max(segment.start(), segment.end());
      var brent = new BrentSolver(Math.ulp(1.0), 1e-12 * (to - from), 0);
      boolean below = height(segment.at(segment.end())) <= 0;
      double crossing =
          below ? segment.end() : brent.solve(200, t -> height(segment.at(t)), from, to);
      record(crossing, segment.at(crossing));
    }
  }

  List<Return> returns() {
    return returns;
  }

  int steps() {
    return steps;
  }

  double time() {
    return time;
  }

  /**
   * Where to go on from: the last state or, under forcing, that at the whole period in its step.
   */
  double[] state() {
    return state;
  }

  /** Whether the last step holds a whole period of the forcing, if there is one. */
  boolean inPhase() {
    return inPhase;
  }

  private double nextPeriod() {
    return (returns.size() + 1) * forcingPeriod;
  }

  /** The largest range of any component so far. */
  double extent() {
    return Arrays.stream(Vectors.sum(1, high, -1, low)).max().orElse(0);
  }

  /** The range of each component so far, kept above zero. */
  double[] ranges() {
    double floor = Math.max(SMALLEST_RANGE * extent(), 1e-100);
    return Arrays.stream(Vectors.sum(1, high, -1, low)).map(r -> Math.max(r, floor)).toArray();
  }

  /** The distance of a state from the first, as in a {@link Return}. */
  double distance(double[] x) {
    double[] ranges = ranges();
    double distance = 0;
    for (int i = 0; i < x.length; i++) {
      distance = Math.max(distance, (Math.abs(x[i] - anchor[i]) - noise) / ranges[i]);
    }
    return distance;
  }

  private void record(double when, double[] there) {
    returns.add(new Return(Math.abs(when), distance(there), steps));
  }

  private double height(double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += normal[i] * (x[i] - anchor[i]);
    }
    return sum;
  }
}
