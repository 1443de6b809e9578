package org.floq.core.internal.branch;

import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;

/** A bifurcation point, and its critical mode. */
public record Crossing(EventKind kind, ContinuationPoint<Solution> point, Mode mode) {
  /** The crossing that a critical mode makes, given whether the branch turns back there. */
  static Crossing of(ContinuationPoint<Solution> point, Mode mode, boolean turns) {
    EventKind kind =
        switch (CrossingType.of(mode)) {
          case COMPLEX -> point.solution().isOrbit() ? EventKind.NEIMARK_SACKER : EventKind.HOPF;
          case MINUS -> EventKind.PERIOD_DOUBLING;
          case PLUS -> turns ? EventKind.FOLD : EventKind.BRANCH_POINT;
        };
    return new Crossing(kind, point, mode);
  }
}
