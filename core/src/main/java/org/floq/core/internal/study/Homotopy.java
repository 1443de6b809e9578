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
        double behind = from - (to - from);
        ContinuationOptions options =
            ContinuationOptions.from(
                reached,
                name,
                new ParameterRange(Math.min(behind, to), Math.max(behind, to), List.of()),
                0);
        Continuation continuation =
            new Continuation(Solvers.coarseSolver(reached.equations()), options);
        reached =
            reach(
                continuation,
                continuation.through(reached, to > from ? 1 : -1),
                to,
                journal::progress);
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
    ContinuationOptions options =
        ContinuationOptions.from(steady, name, new ParameterRange(low, high, List.of(goal)), 0);
    Continuation continuation = new Continuation(Solvers.coarseSolver(equations), options);
    Crossing hopf = hopfPoint(continuation, steady, plan);
    BranchSwitch branchSwitch =
        BranchSwitch.from(hopf.kind(), hopf.point(), hopf.mode(), 1, continuation.solver());
    try {
      return reach(
          continuation,
          continuation.switching(branchSwitch, Double.POSITIVE_INFINITY),
          goal,
          journal::progress);
    } catch (ConvergenceException e) {
      throw new ConvergenceException(
          "No orbit was found at "
              + GridTransfer.describe(name, goal)
              + " from the Hopf point at "
              + options.describe(hopf.point().solution())
              + ". "
              + e.getMessage(),
          e);
    }
  }

  private Crossing hopfPoint(Continuation continuation, Solution steady, ContinuationPlan plan) {
    Stability stability = new Stability(1, false, 0);
    CrossingDetector detector = new CrossingDetector(continuation, stability);
    ContinuationOptions options = continuation.options();
    int wanted = Math.max(1, plan.hopf());
    ContinuationPoint<Solution> point =
        continuation.through(steady, plan.to() > plan.from() ? 1 : -1);
    BranchIterator points = new BranchIterator(continuation, point);
    ExaminedPoint before = null;
    ExaminedPoint last = new ExaminedPoint(point, stability.of(point.solution()));
    boolean unstable = !last.spectrum().stable();
    for (int step = 0; step < plan.maxPoints() && points.end().isEmpty(); step++) {
      journal.progress("seeking the Hopf point beyond " + options.describe(point.solution()), 0);
      point = points.next();
      ExaminedPoint next = new ExaminedPoint(point, stability.of(point.solution()));
      if (detector.mayHoldCrossing(before, last, next)) {
        for (Crossing crossing : detector.between(last, next, wanted)) {
          if (crossing.kind() == EventKind.HOPF && --wanted == 0) {
            return crossing;
          }
        }
      }
      before = last;
      last = next;
    }
    throw new ConvergenceException(
        "No orbit was found: the steady state does not have Hopf point number "
            + Math.max(1, plan.hopf())
            + " between "
            + options.describe(steady)
            + " and "
            + options.describe(point.solution())
            + (unstable
                ? ". It is unstable from the first: start the range earlier."
                : ". Try a wider range."));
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
        throw new ConvergenceException(
            "The branch does not get to "
                + GridTransfer.describe(options.parameter(), goal)
                + ": it "
                + end.map(EndDetector.End::reason).orElse("goes on without end")
                + ". Try another value, Hopf point or start.");
      }
      double done = (options.valueAt(point.solution()) - from) / (goal - from);
      progress.accept(
          "on the way, at " + options.describe(point.solution()), Math.max(0, Math.min(1, done)));
      point = points.next();
    }
    return point.solution();
  }
}
