package org.floq.core.internal.branch;

import org.floq.core.Bifurcation;
import org.floq.core.internal.stability.Mode;

/** A bifurcation point, and its critical mode. */
public record Crossing(Bifurcation kind, Waypoint point, Mode mode) {
  /** The crossing that a critical mode makes, given whether the branch turns back there. */
  static Crossing of(Waypoint point, Mode mode, boolean turns) {
    Bifurcation kind =
        switch (Station.Gate.of(mode)) {
          case COMPLEX ->
              point.solution().isOrbit() ? Bifurcation.NEIMARK_SACKER : Bifurcation.HOPF;
          case MINUS -> Bifurcation.PERIOD_DOUBLING;
          case PLUS -> turns ? Bifurcation.FOLD : Bifurcation.BRANCH_POINT;
        };
    return new Crossing(kind, point, mode);
  }
}
