package org.floq.core;

import java.util.Objects;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Point;

/**
 * A solution with what further computations on it need.
 *
 * @param range the length of the range in which its branch was followed; 0 if there is none
 */
record Provenance(Point point, TimeScheme scheme, double range) {
  static Provenance of(InvariantSet solution) {
    return solution instanceof Orbit orbit
        ? orbit.provenance()
        : ((SteadyState) solution).provenance();
  }

  /** That of a bifurcation, which must be one that floq has located. */
  static Provenance of(BifurcationPoint bifurcation) {
    Provenance found = of(bifurcation.solution());
    if (found.point().event() == null) {
      throw new InputException(
          "This solution is no located bifurcation. Take one from a BranchSolver or a CurveSolver.");
    }
    return found;
  }

  /** The library's form of this solution. */
  InvariantSet solution(Cost cost) {
    return point.solution().isOrbit() ? new Orbit(this, cost) : new SteadyState(this, cost);
  }

  /** The library's form of this event. */
  BifurcationPoint bifurcation(Cost cost) {
    Event event = Objects.requireNonNull(point.event());
    return new BifurcationPoint(
        Bifurcation.valueOf(event.kind().name()),
        event.value(),
        event.mode().frequency(),
        solution(cost));
  }
}
