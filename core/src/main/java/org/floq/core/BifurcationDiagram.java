package org.floq.core;

import java.util.List;

/**
 * The branches that a {@link BranchSolver} followed, in that order.
 *
 * @param warnings what one should know about them, such as a range without a Hopf point
 */
public record BifurcationDiagram(List<Branch> branches, List<String> warnings, Cost cost) {
  /** The bifurcations of all branches. */
  public List<BifurcationPoint> bifurcations() {
    return branches.stream().flatMap(branch -> branch.bifurcations().stream()).toList();
  }
}
