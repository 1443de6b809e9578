package org.floq.core.internal.solve;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;

/**
 * Whether a residual is small. Newton's method measures its steps in one norm, in which a large
 * unknown or a large equation hides the others, and a steep slope passes for a root. Here each
 * equation is compared with the size of its own terms, |J| |z|: the componentwise backward error of
 * Oettli and Prager. Rescaling an equation or an unknown does not change that.
 *
 * @param origin gives the system and the layout of the unknowns
 * @param tolerance the relative error that Newton's method was to reach
 */
record ResidualCheck(Solution origin, double tolerance) {
  private static final double BACKWARD_ERROR = 1e-7;

  /** By this factor a residual may exceed the error that it stands for. */
  private static final double SLACK = 1e3;

  /** The largest residual in natural units, as a share of the rate, and never more than 1. */
  private static final double NATURAL = 1e-4;

  /** A steady state's residual above this size must be explained by {@link #ROUNDING}. */
  private static final double VISIBLE = 1e-6;

  private static final double ROUNDING = 1e-13;

  private static final int PROBES = 2;

  /** Whether every equation is met. The system is the Jacobian at or near the unknowns. */
  boolean passes(LinearSystem system, double[] z, double[] guess, double[] residual) {
    if (absolute()) {
      double natural = Math.min(1, NATURAL * origin.equations().naturalRate().orElseThrow());
      double limit = Math.max(natural, SLACK * SLACK * tolerance);
      return size(residual) <= limit * Math.max(1, TimeAverage.of(origin).norm(z));
    }
    double[] errors = largestByEquation(residual);
    double share = Math.max(BACKWARD_ERROR, SLACK * tolerance);
    double[] own = terms(system, z.length, j -> z[j]);
    if (!origin.isOrbit() && !within(errors, VISIBLE, ROUNDING, own)) {
      return false;
    }
    if (within(errors, 0, share, own)) {
      return true;
    }
    // All the terms of an equation may vanish at the root. They are then judged by the sizes that
    // the unknowns had at the start, and by the rounding that the largest unknown spreads.
    int field = origin.slices().length;
    double largest = Arrays.stream(z, 0, field).map(Math::abs).max().orElse(0);
    double noise = Math.min(1, 100 * Math.ulp(largest) / BACKWARD_ERROR);
    IntToDoubleFunction sizes = j -> Math.abs(z[j]) + (j < field ? Math.abs(guess[j]) + noise : 0);
    return within(errors, 0, share, terms(system, z.length, sizes));
  }

  /** Whether the system's units give the size of a residual a meaning of its own. */
  boolean absolute() {
    return origin.equations().naturalRate().isPresent();
  }

  /**
   * Whether the residual is no more than f's rounding errors would be for unknowns of order one.
   */
  boolean isRounding(LinearSystem system, double[] z, double[] residual) {
    double[] terms = terms(system, z.length, j -> Math.abs(z[j]) + 1);
    return !absolute() && within(largestByEquation(residual), 0, ROUNDING, terms);
  }

  /** The root mean square over the period, which results report. */
  double size(double[] residual) {
    double[] ones = new double[origin.equations().dimension()];
    Arrays.fill(ones, 1);
    return new TimeAverage(origin.layout(), ones).norm(residual);
  }

  /** Whether each error is below an absolute size, or below a share of its equation's terms. */
  private static boolean within(double[] errors, double size, double share, double[] terms) {
    return IntStream.range(0, errors.length)
        .allMatch(i -> errors[i] <= Math.max(size, share * terms[i]));
  }

  /** An estimate of |J| |sizes| for each equation, from products with random multiples. */
  private double[] terms(LinearSystem system, int length, IntToDoubleFunction sizes) {
    SplittableRandom random = new SplittableRandom(1);
    double[] probe = new double[length];
    double[] image = new double[length];
    double[] terms = new double[length];
    for (int k = 0; k < PROBES; k++) {
      Arrays.setAll(
          probe,
          j ->
              sizes.applyAsDouble(j)
                  * random.nextDouble(0.5, 1.5)
                  * (random.nextBoolean() ? 1 : -1));
      system.matrix().apply(probe, image);
      Arrays.setAll(terms, i -> Math.max(terms[i], Math.abs(image[i])));
    }
    return largestByEquation(terms);
  }

  /** The largest size over all slices. The side conditions that follow them are left out. */
  private double[] largestByEquation(double[] rows) {
    int d = origin.equations().dimension();
    double[] largest = new double[d];
    for (int s = 0; s < origin.slices().length; s++) {
      largest[s % d] = Math.max(largest[s % d], Math.abs(rows[s]));
    }
    return largest;
  }
}
