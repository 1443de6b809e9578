package org.floq.runs.spi.store;

import org.floq.core.spi.study.PointId;

/** The number given to the branch that leaves an event on one side. It never changes. */
record BranchOrigin(int branch, PointId origin, int side) {
  static BranchOrigin ofRow(int[] row) {
    return new BranchOrigin(row[0], new PointId(row[1], row[2], row[3]), row[4]);
  }

  int[] row() {
    return new int[] {branch, origin.branch(), origin.step(), origin.event(), side};
  }
}
