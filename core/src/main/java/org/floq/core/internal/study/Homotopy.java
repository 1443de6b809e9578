package org.floq.core.internal.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.floq.core.internal.branch.BranchIterator;
import org.floq.core.internal.branch.BranchSwitch;
import org.floq.core.internal.branch.Continuation;
import org.floq.core.internal.branch.ContinuationOptions;
import org.floq.core.internal.branch.Crossing;
import org.floq.core.internal.branch.CrossingDetector;
import org.floq.core.internal.branch.EndDetector;
import org.floq.core.internal.branch.ExaminedPoint;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.continuation.ParameterRange;
import org.floq.core.internal.continuation.StepLimits;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.solve.SteadySolver;
import org.floq.core.internal.stability.Stability;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.StartingGuess;
import org.floq.krylov.ConvergenceException;

/** Reaches one solution by continuation from another, at a coarse tolerance and keeping nothing. */
record Homotopy(Journal journal) {
  /** Nothing is sought on the way from rest, so the steps are as long as Newton's method bears. */
  private static final StepLimits LONG_STEPS = new StepLimits(1, 1);

  /** The steady state that is reached from a parameter value at which rest is a good guess. */
  static Solution fromRest(Equations equations) {
    Map.Entry<String, Double> easy = equations.easyParameter().orElse(null);
    Solution rest = Solution.steady(equations, equations.initialState());
    if (easy == null || rest.parameter(easy.getKey()) <= easy.getValue()) {
      return SteadySolver.solve(rest);
    }
    String name = easy.getKey();
    double goal = rest.parameter(name);
    Solution first =
        SteadySolver.solve(Solution.steady(equations.with(name, easy.getValue()), rest.slices()));
    ContinuationOptions options =
        ContinuationOptions.from(first, name, new ParameterRange(0, goal, List.of()), 0)
            .with(LONG_STEPS);
    Continuation continuation = new Continuation(Solvers.coarseSolver(equations), options);
    return reach(continuation, continuation.through(first, 1), goal, (activity, done) -> {});
  }

  /** The solution that continuation, in one parameter after another, leads to. */
  Solution carry(Solution known, Map<String, Double> goals) {
    Solution reached = known;
    for (Map.Entry<String, Double> goal : goals.entrySet()) {
      String name = goal.getKey();
      double from = reached.parameter(name);
      double to = goal.getValue();
      if (from != to) {
        // Beyond a fold the branch may come back, so it may run as far again the other way.
        Continuation continuation =
            coarse(reached.equations(), reached, name, from - (to - from), to);
        var first = continuation.through(reached, to > from ? 1 : -1);
        reached = reach(continuation, first, to, journal::progress);
      }
    }
    return reached;
  }

  /** The orbit at the system's own parameter value, on the branch from the plan's Hopf point. */
  Solution fromHopf(Equations equations, StartingGuess start, ContinuationPlan plan) {
    String name = plan.parameter();
    double goal = Solution.steady(equations, new double[0]).parameter(name);
    double low = Math.min(goal, Math.min(plan.from(), plan.to()));
    double high = Math.max(goal, Math.max(plan.from(), plan.to()));
    journal.progress("steady state at " + GridTransfer.describe(name, plan.from()), 0);
    Solution steady = SteadyStateSearch.find(equations.with(name, plan.from()), start);
    Continuation continuation = coarse(equations, steady, name, low, high, goal);
    Crossing hopf = hopfPoint(continuation, steady, plan);
    BranchSwitch branchSwitch =
        BranchSwitch.from(hopf.kind(), hopf.point(), hopf.mode(), 1, continuation.solver());
    try {
      var first = continuation.switching(branchSwitch, Double.POSITIVE_INFINITY);
      return reach(continuation, first, goal, journal::progress);
    } catch (ConvergenceException e) {
      String origin = continuation.options().describe(hopf.point().solution());
      throw new ConvergenceException(
          "No orbit was found at %s from the Hopf point at %s. %s"
              .formatted(GridTransfer.describe(name, goal), origin, e.getMessage()),
          e);
    }
  }

  /** The cheapest continuation from a solution, between two values of a parameter. */
  private static Continuation coarse(
      Equations equations, Solution first, String name, double a, double b, Double... stops) {
    var range = new ParameterRange(Math.min(a, b), Math.max(a, b), List.of(stops));
    return new Continuation(
        Solvers.coarseSolver(equations), ContinuationOptions.from(first, name, range, 0));
  }

  private Crossing hopfPoint(Continuation continuation, Solution steady, ContinuationPlan plan) {
    Stability stability = new Stability(1, false, 0);
    CrossingDetector detector = new CrossingDetector(continuation, stability);
    ContinuationOptions options = continuation.options();
    int wanted = Math.max(1, plan.hopf());
    var point = continuation.through(steady, plan.to() > plan.from() ? 1 : -1);
    BranchIterator points = new BranchIterator(continuation, point);
    ExaminedPoint before = null;
    ExaminedPoint last = new ExaminedPoint(point, stability.of(point.solution()));
    boolean unstable = !last.spectrum().stable();
    for (int step = 0; step < plan.maxPoints() && points.end().isEmpty(); step++) {
      journal.progress("seeking the Hopf point beyond " + options.describe(point.solution()), 0);
      point = points.next();
      ExaminedPoint next = new ExaminedPoint(point, stability.of(point.solution()));
      if (detector.mayHoldCrossing(before, last, next)) {
        for (Crossing crossing : detector.between(before, last, next, wanted)) {
          if (crossing.kind() == EventKind.HOPF && --wanted == 0) {
            return crossing;
          }
        }
      }
      before = last;
      last = next;
    }
    String span = options.describe(steady) + " and " + options.describe(point.solution());
    String advice =
        unstable ? "It is unstable from the first: start the range earlier." : "Try a wider range.";
    throw new ConvergenceException(
        "No orbit was found: the steady state does not have Hopf point number %s between %s. %s"
            .formatted(Math.max(1, plan.hopf()), span, advice));
  }

  private static Solution reach(
      Continuation continuation,
      ContinuationPoint<Solution> first,
      double goal,
      ObjDoubleConsumer<String> progress) {
    ContinuationOptions options = continuation.options();
    BranchIterator points = new BranchIterator(continuation, first);
    double from = options.valueAt(first.solution());

    ContinuationPoint<Solution> point = first;
    for (int step = 0; options.valueAt(point.solution()) != goal; step++) {
      Optional<EndDetector.End> end = points.end();
      if (end.isPresent() || step == ContinuationPlan.DEFAULT_MAX_POINTS) {
        String reason = end.map(EndDetector.End::reason).orElse("goes on without end");
        throw new ConvergenceException(
            "The branch does not get to %s: it %s. Try another value, Hopf point or start."
                .formatted(GridTransfer.describe(options.parameter(), goal), reason));
      }
      double done = (options.valueAt(point.solution()) - from) / (goal - from);
      progress.accept(
          "on the way, at " + options.describe(point.solution()), Math.max(0, Math.min(1, done)));
      point = points.next();
    }
    return point.solution();
  }
}
