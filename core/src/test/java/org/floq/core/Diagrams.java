package org.floq.core;

import java.util.List;

/** Parts of bifurcation diagrams, for tests that need no more. */
final class Diagrams {
  private Diagrams() {}

  /** The bifurcations of the steady branch, without the orbits that are born there. */
  static List<BifurcationPoint> steadyEvents(
      DynamicalSystem system, String parameter, double from, double to) {
    return BranchSolver.of(system, parameter, from, to).atHopf(99).fromSteadyState().bifurcations();
  }
}
