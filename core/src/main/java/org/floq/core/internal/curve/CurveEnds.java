package org.floq.core.internal.curve;

import java.util.Arrays;
import java.util.Optional;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.solve.SurfaceSpace;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.krylov.spi.Vectors;

/** Knows where one half of a curve ends, other than at a special point. */
final class CurveEnds {
  /** An orbit has shrunk to a steady state when it is this share of the largest on the curve. */
  private static final double SHRUNK = 0.03;

  /** A period or a first parameter so many times larger than at the start grows without bound. */
  private static final double LONGEST_PERIOD = 100;

  private static final double FURTHEST = 1e4;

  /** The curve has come back if its values agree with those at the start to this share. */
  private static final double SAME = 1e-5;

  private final CurveProblem problem;
  private final Solution start;
  private final double startSecond;
  private double largest;

  /** Why a half ends. */
  record CurveEnd(String reason, boolean closed, boolean shrunk) {
    CurveEnd(String reason) {
      this(reason, false, false);
    }
  }

  CurveEnds(CurveProblem problem, Solution start, double startSecond) {
    this.problem = problem;
    this.start = start;
    this.startSecond = startSecond;
    largest = amplitude(start);
  }

  /**
   * The end at the next point of the half, if it is one; {@code heading} is the sign of its last
   * step in the second parameter.
   */
  Optional<CurveEnd> at(Solution solution, double second, int step, double heading) {
    ContinuationPlan plan = problem.plan();
    String where =
        GridTransfer.describe(problem.first(), solution.parameter(problem.first()))
            + ", "
            + GridTransfer.describe(plan.parameter(), second);
    largest = Math.max(largest, amplitude(solution));
    if (step > 2 && second == startSecond && same(solution)) {
      return Optional.of(new CurveEnd("is closed: it has come back to " + where, true, false));
    }
    if (second
        == (heading > 0 ? Math.max(plan.from(), plan.to()) : Math.min(plan.from(), plan.to()))) {
      // An accuracy finds the threshold again at higher degrees, so this one is not quoted.
      boolean surveyed = problem.settings().allowance().location() > 0;
      return Optional.of(
          new CurveEnd(
              "reached the end of the range at "
                  + (surveyed ? GridTransfer.describe(plan.parameter(), second) : where)));
    }
    if (solution.isOrbit()
        && !solution.equations().forced()
        && amplitude(solution) < SHRUNK * largest) {
      return Optional.of(
          new CurveEnd("the orbits shrink to a steady state near " + where, false, true));
    }
    if (solution.period() > LONGEST_PERIOD * start.period()) {
      return Optional.of(
          new CurveEnd(
              "the period grows without bound, as towards a homoclinic orbit, near " + where));
    }
    if (Math.abs(solution.parameter(problem.first()))
        > FURTHEST * Math.max(problem.firstScale(), Math.abs(start.parameter(problem.first())))) {
      return Optional.of(new CurveEnd(problem.first() + " grows without bound, beyond " + where));
    }
    Optional<String> beyond = solution.equations().beyondReach(problem.first());
    if (beyond.isPresent() && step > 0) {
      return Optional.of(new CurveEnd("cannot go beyond " + where + ". " + beyond.get()));
    }
    return step + 1 >= plan.maxPoints()
        ? Optional.of(
            new CurveEnd("reached the limit of " + plan.maxPoints() + " points at " + where))
        : Optional.empty();
  }

  /** The longest step along a unit tangent that leaves an orbit 40% of its oscillation. */
  static double longestStep(SurfaceSpace space, double[] tangent) {
    Solution orbit = space.inner().origin();
    if (!orbit.isOrbit() || orbit.equations().forced() || orbit.winding().rotates()) {
      return Double.POSITIVE_INFINITY;
    }
    TimeAverage average = space.inner().average();
    double[] swing = average.oscillation(orbit.slices());
    double growth = average.dot(swing, tangent) / average.dot(swing, swing);
    return growth < 0 ? -0.6 / growth : Double.POSITIVE_INFINITY;
  }

  static double amplitude(Solution solution) {
    TimeAverage average = TimeAverage.of(solution);
    return Math.max(
        average.norm(average.oscillation(solution.slices())), solution.winding().sweep());
  }

  /** An orbit may have shifted in time, so only its mean and its size are compared. */
  private boolean same(Solution solution) {
    double tolerance =
        SAME + (solution.equations().dimension() == start.equations().dimension() ? 0 : 1e-2);
    double first = start.parameter(problem.first());
    boolean alike =
        Math.abs(solution.parameter(problem.first()) - first)
                <= tolerance * Math.max(problem.firstScale(), Math.abs(first))
            && Math.abs(solution.period() - start.period()) <= 10 * tolerance * start.period();
    if (!alike || tolerance > SAME) {
      return alike;
    }
    double[] change = Vectors.sum(1, mean(solution), -1, mean(start));
    return Modes.size(change, start.equations().stateSector().weights())
        <= 1e3 * SAME * Math.max(problem.stateScale(), largest);
  }

  static double[] mean(Solution solution) {
    double[] slices = solution.slices();
    return Arrays.copyOf(
        Vectors.sum(1, slices, -1, TimeAverage.of(solution).oscillation(slices)),
        solution.equations().dimension());
  }
}
