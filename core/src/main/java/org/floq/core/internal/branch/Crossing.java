package org.floq.core.internal.branch;

import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.Bracket;
import org.jspecify.annotations.Nullable;

/**
 * A bifurcation point, and its critical mode.
 *
 * @param slope d growth / d parameter, if the search has shown it; else NaN
 * @param bracket where the crossing lies, if it has not been located and the point is only near it
 */
public record Crossing(
    EventKind kind,
    ContinuationPoint<Solution> point,
    Mode mode,
    double slope,
    @Nullable Bracket bracket) {
  /** Steady crossings are located down to rounding, which sets the slope over a shorter share. */
  private static final double SHORTEST_RUN = 1e-5;

  /** A crossing that has been located. */
  public Crossing(EventKind kind, ContinuationPoint<Solution> point, Mode mode, double slope) {
    this(kind, point, mode, slope, null);
  }

  /** A crossing whose slope is not known. */
  public Crossing(EventKind kind, ContinuationPoint<Solution> point, Mode mode) {
    this(kind, point, mode, Double.NaN);
  }

  /** This crossing, as one of which only a bracket is known. */
  Crossing within(Bracket bounds) {
    return new Crossing(kind, point, mode, Double.NaN, bounds);
  }

  /** This trial, with the slope from an earlier one of the same mode. */
  Crossing after(@Nullable Crossing earlier, String parameter) {
    if (earlier == null) {
      return this;
    }
    double run =
        point.solution().parameter(parameter) - earlier.point.solution().parameter(parameter);
    boolean blurred =
        !point.solution().isOrbit()
            && Math.abs(run) < SHORTEST_RUN * Math.abs(point.solution().parameter(parameter));
    return new Crossing(
        kind, point, mode, blurred ? earlier.slope : (mode.growth() - earlier.mode.growth()) / run);
  }

  /** The crossing that a critical mode makes, given whether the branch turns back there. */
  public static Crossing of(ContinuationPoint<Solution> point, Mode mode, boolean turns) {
    EventKind kind =
        switch (CrossingType.of(mode)) {
          case COMPLEX -> point.solution().isOrbit() ? EventKind.NEIMARK_SACKER : EventKind.HOPF;
          case MINUS -> EventKind.PERIOD_DOUBLING;
          case PLUS -> turns ? EventKind.FOLD : EventKind.BRANCH_POINT;
        };
    return new Crossing(kind, point, mode);
  }
}
