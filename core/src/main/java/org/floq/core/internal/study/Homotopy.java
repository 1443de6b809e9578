package org.floq.core.internal.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.floq.core.internal.branch.BranchSwitch;
import org.floq.core.internal.branch.Continuation;
import org.floq.core.internal.branch.ContinuationOptions;
import org.floq.core.internal.branch.ContinuationPoint;
import org.floq.core.internal.branch.Crossing;
import org.floq.core.internal.branch.CrossingDetector;
import org.floq.core.internal.branch.EndDetector;
import org.floq.core.internal.branch.ExaminedPoint;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.stability.Stability;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.StartingGuess;
import org.floq.krylov.ConvergenceException;

/** Goes along branches at a coarse tolerance, keeping nothing, to get a guess at one solution. */
record Homotopy(Journal journal) {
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
        ContinuationOptions course =
            new ContinuationOptions(
                name,
                Math.min(behind, to),
                Math.max(behind, to),
                List.of(),
                0,
                Study.scale(reached));
        Continuation continuation = new Continuation(Solvers.scout(reached.equations()), course);
        reached = reach(continuation, continuation.through(reached, to > from ? 1 : -1), to);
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
    Solution steady = Study.steadyState(equations.with(name, plan.from()), start);
    ContinuationOptions course =
        new ContinuationOptions(name, low, high, List.of(goal), 0, Study.scale(steady));
    Continuation continuation = new Continuation(Solvers.scout(equations), course);
    Crossing hopf = hopfPoint(continuation, steady, plan);
    BranchSwitch departure =
        BranchSwitch.from(hopf.kind(), hopf.point(), hopf.mode(), 1, continuation.resolver());
    try {
      return reach(continuation, continuation.departing(departure, Double.POSITIVE_INFINITY), goal);
    } catch (ConvergenceException e) {
      throw new ConvergenceException(
          "No orbit was found at "
              + GridTransfer.describe(name, goal)
              + " from the Hopf point at "
              + course.describe(hopf.point().solution())
              + ". "
              + e.getMessage(),
          e);
    }
  }

  private Crossing hopfPoint(Continuation continuation, Solution steady, ContinuationPlan plan) {
    Stability stability = new Stability(1, false, 0);
    CrossingDetector scanner = new CrossingDetector(continuation, stability);
    ContinuationOptions course = continuation.course();
    EndDetector ending = new EndDetector(course);
    int wanted = Math.max(1, plan.hopf());
    ContinuationPoint point = continuation.through(steady, plan.to() > plan.from() ? 1 : -1);
    ExaminedPoint before = null;
    ExaminedPoint last = new ExaminedPoint(point, stability.of(point.solution()));
    boolean unstable = !last.spectrum().stable();
    for (int step = 0; step < plan.maxPoints() && ending.at(point).isEmpty(); step++) {
      journal.progress("seeking the Hopf point beyond " + course.describe(point.solution()), 0);
      point = continuation.next(before == null ? null : before.point().solution(), point);
      ExaminedPoint next = new ExaminedPoint(point, stability.of(point.solution()));
      if (scanner.eventful(before, last, next)) {
        for (Crossing crossing : scanner.between(last, next, wanted)) {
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
            + course.describe(steady)
            + " and "
            + course.describe(point.solution())
            + (unstable
                ? ". It is unstable from the first: start the range earlier."
                : ". Try a wider range."));
  }

  private Solution reach(Continuation continuation, ContinuationPoint first, double goal) {
    ContinuationOptions course = continuation.course();
    EndDetector ending = new EndDetector(course);
    double from = course.valueAt(first.solution());
    Solution before = null;
    ContinuationPoint point = first;
    for (int step = 0; course.valueAt(point.solution()) != goal; step++) {
      Optional<EndDetector.End> end = ending.at(point);
      if (end.isPresent() || step == ContinuationPlan.DEFAULT_MAX_POINTS) {
        throw new ConvergenceException(
            "The branch does not get to "
                + GridTransfer.describe(course.parameter(), goal)
                + ": it "
                + end.map(EndDetector.End::reason).orElse("goes on without end")
                + ". Try another value, Hopf point or start.");
      }
      double done = (course.valueAt(point.solution()) - from) / (goal - from);
      journal.progress(
          "on the way, at " + course.describe(point.solution()), Math.max(0, Math.min(1, done)));
      ContinuationPoint next = continuation.next(before, point);
      before = point.solution();
      point = next;
    }
    return point.solution();
  }
}
