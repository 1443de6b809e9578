package org.floq.core.internal.branch;

import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.ArrayList;
import java.util.List;
import org.floq.core.internal.branch.EndDetector.End;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.continuation.ParameterRange;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.ResolutionControl;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.core.spi.time.PhaseConstraint;

/** Follows a model's branches in its parameter p. The tests build this package's objects here. */
final class Walker {
  private static final int MOST_POINTS = 1000;

  private final Equations equations;
  private final AdaptiveSolver solver;
  private final Stability stability;
  private final Continuation continuation;

  /** A branch from its first point to its end. */
  record Walk(List<Solution> points, List<Crossing> crossings, End end) {
    Solution last() {
      return points.get(points.size() - 1);
    }

    List<EventKind> kinds() {
      return crossings.stream().map(Crossing::kind).toList();
    }

    Solution event(int index) {
      return crossings.get(index).point().solution();
    }
  }

  Walker(String model, double low, double high) {
    this(model, low, high, List.of(), 0);
  }

  Walker(String model, double low, double high, List<Double> stops, double maxStep) {
    equations = OdeEquations.parse("par p=0\n" + model, "form.ode");
    ResolutionControl resolution = ResolutionControl.automatic(equations, 0);
    solver = new AdaptiveSolver(resolution, PhaseConstraint.INTEGRAL);
    stability = new Stability(Stability.USUAL_COUNT, false, resolution.tolerance());
    continuation =
        new Continuation(
            solver,
            new ContinuationOptions(
                "p",
                new ParameterRange(low, high, stops),
                SolverStrategy.of(equations).stepLimits(),
                maxStep,
                1,
                new double[0]));
  }

  static double parameter(Solution solution) {
    return solution.parameter("p");
  }

  /** The steady branch through a state, heading up (+1) or down (-1). */
  Walk steady(double p, int direction, double... state) {
    return walk(continuation.through(guess(p, state), direction), false);
  }

  /** The branch through the orbit of period 2π that is the unit circle in the first two states. */
  Walk circle(double p, int direction) {
    Solution orbit =
        Resampling.sampled(
            equations.with("p", p),
            solver.resolution().initial(),
            2 * Math.PI,
            phase -> {
              double[] state = new double[equations.dimension()];
              state[0] = Math.cos(2 * Math.PI * phase);
              state[1] = Math.sin(2 * Math.PI * phase);
              return state;
            });
    return walk(continuation.through(orbit, direction), false);
  }

  /** The branch born on one side (+1 or -1) of a walk's first crossing. */
  Walk bornOn(Walk parent, int side) {
    Crossing at = parent.crossings().get(0);
    BranchSwitch branchSwitch = BranchSwitch.from(at.kind(), at.point(), at.mode(), side, solver);
    return walk(continuation.switching(branchSwitch, Double.POSITIVE_INFINITY), true);
  }

  /** The crossings in one step along the zero state, from the second value to the third. */
  List<Crossing> inOneStep(double before, double from, double to) {
    return scan(continuation, atZero(before), atZero(from), atZero(to));
  }

  private ExaminedPoint atZero(double p) {
    return station(continuation.through(guess(p, new double[equations.dimension()]), 1));
  }

  private Solution guess(double p, double[] state) {
    return Solution.steady(equations.with("p", p), state);
  }

  private ExaminedPoint station(ContinuationPoint<Solution> point) {
    ExaminedPoint station = new ExaminedPoint(point, stability.of(point.solution()));
    assertNull(station.spectrum().warning());
    return station;
  }

  private List<Crossing> scan(
      Continuation along, ExaminedPoint before, ExaminedPoint start, ExaminedPoint end) {
    CrossingDetector detector = new CrossingDetector(along, stability);
    return detector.mayHoldCrossing(before, start, end)
        ? detector.between(before, start, end, Integer.MAX_VALUE)
        : List.of();
  }

  private Walk walk(ContinuationPoint<Solution> first, boolean switched) {
    BranchIterator branch = BranchIterator.fitted(continuation, first, switched);
    List<Solution> points = new ArrayList<>(List.of(first.solution()));
    List<Crossing> crossings = new ArrayList<>();
    ExaminedPoint before = null;
    ExaminedPoint start = station(first);

    while (branch.end().isEmpty() && points.size() < MOST_POINTS) {
      ExaminedPoint next = station(branch.next());
      if (before == null && !switched) {
        start = start.crossedFrom(next);
      }
      next = next.crossedFrom(start);
      crossings.addAll(scan(branch.continuation(), before, start, next));
      points.add(next.solution());

      before = start;
      start = next;
    }
    return new Walk(
        points, crossings, branch.end().orElseThrow(() -> new AssertionError("No end")));
  }
}
