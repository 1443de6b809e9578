package org.floq.core.internal.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.floq.core.Bifurcation;
import org.floq.core.internal.branch.Continuation;
import org.floq.core.internal.branch.Course;
import org.floq.core.internal.branch.Crossing;
import org.floq.core.internal.branch.Departure;
import org.floq.core.internal.branch.Ending;
import org.floq.core.internal.branch.Scanner;
import org.floq.core.internal.branch.Station;
import org.floq.core.internal.branch.Waypoint;
import org.floq.core.internal.floquet.Stability;
import org.floq.core.internal.model.Equations;
import org.floq.core.internal.solve.Transfer;
import org.floq.core.internal.time.Solution;
import org.floq.krylov.ConvergenceException;

/** Goes along branches at a coarse tolerance, keeping nothing, to get a guess at one solution. */
record Scout(Journal journal) {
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
        Course course =
            new Course(
                name,
                Math.min(behind, to),
                Math.max(behind, to),
                List.of(),
                0,
                Study.scale(reached));
        Continuation continuation = new Continuation(Methods.scout(reached.equations()), course);
        reached = reach(continuation, continuation.through(reached, to > from ? 1 : -1), to);
      }
    }
    return reached;
  }

  /** The orbit at the system's own parameter value, on the branch from the plan's Hopf point. */
  Solution fromHopf(Equations equations, Start start, Plan plan) {
    String name = plan.parameter();
    double goal = Solution.steady(equations, new double[0]).parameter(name);
    double low = Math.min(goal, Math.min(plan.from(), plan.to()));
    double high = Math.max(goal, Math.max(plan.from(), plan.to()));
    journal.progress("steady state at " + Transfer.describe(name, plan.from()), 0);
    Solution steady = Study.steadyState(equations.with(name, plan.from()), start);
    Course course = new Course(name, low, high, List.of(goal), 0, Study.scale(steady));
    Continuation continuation = new Continuation(Methods.scout(equations), course);
    Crossing hopf = hopfPoint(continuation, steady, plan);
    Departure departure =
        Departure.from(hopf.kind(), hopf.point(), hopf.mode(), 1, continuation.resolver());
    try {
      return reach(continuation, continuation.departing(departure, Double.POSITIVE_INFINITY), goal);
    } catch (ConvergenceException e) {
      throw new ConvergenceException(
          "No orbit was found at "
              + Transfer.describe(name, goal)
              + " from the Hopf point at "
              + course.describe(hopf.point().solution())
              + ". "
              + e.getMessage(),
          e);
    }
  }

  private Crossing hopfPoint(Continuation continuation, Solution steady, Plan plan) {
    Stability stability = new Stability(1, false, 0);
    Scanner scanner = new Scanner(continuation, stability);
    Course course = continuation.course();
    Ending ending = new Ending(course);
    int wanted = Math.max(1, plan.hopf());
    Waypoint point = continuation.through(steady, plan.to() > plan.from() ? 1 : -1);
    Station before = null;
    Station last = new Station(point, stability.of(point.solution()));
    boolean unstable = !last.spectrum().stable();
    for (int step = 0; step < plan.maxPoints() && ending.at(point).isEmpty(); step++) {
      journal.progress("seeking the Hopf point beyond " + course.describe(point.solution()), 0);
      point = continuation.next(before == null ? null : before.point().solution(), point);
      Station next = new Station(point, stability.of(point.solution()));
      if (scanner.eventful(before, last, next)) {
        for (Crossing crossing : scanner.between(last, next, wanted)) {
          if (crossing.kind() == Bifurcation.HOPF && --wanted == 0) {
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

  private Solution reach(Continuation continuation, Waypoint first, double goal) {
    Course course = continuation.course();
    Ending ending = new Ending(course);
    double from = course.valueAt(first.solution());
    Solution before = null;
    Waypoint point = first;
    for (int step = 0; course.valueAt(point.solution()) != goal; step++) {
      Optional<Ending.End> end = ending.at(point);
      if (end.isPresent() || step == Plan.DEFAULT_MAX_POINTS) {
        throw new ConvergenceException(
            "The branch does not get to "
                + Transfer.describe(course.parameter(), goal)
                + ": it "
                + end.map(Ending.End::reason).orElse("goes on without end")
                + ". Try another value, Hopf point or start.");
      }
      double done = (course.valueAt(point.solution()) - from) / (goal - from);
      journal.progress(
          "on the way, at " + course.describe(point.solution()), Math.max(0, Math.min(1, done)));
      Waypoint next = continuation.next(before, point);
      before = point.solution();
      point = next;
    }
    return point.solution();
  }
}
