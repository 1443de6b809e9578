package org.floq.cli.internal.command;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.floq.cavity.spi.FiniteVolumeError;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.model.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a run's finite volumes resolve its flow. Every point gets the cheap estimate of its
 * error, and the steady state that is worst by that estimate is also compared with a coarser grid.
 */
final class ResolutionCheck {
  /** At this relative error in the fields, thresholds are typically off by 5% or more. */
  private static final double LARGE_ERROR = 0.01;

  private final Set<PointId> seen = new HashSet<>();
  private double worstError;
  private double worstSteadyError;
  private @Nullable Solution worstSteady;

  synchronized void add(Point point) {
    if (!seen.add(point.id())) {
      return;
    }
    double error = FiniteVolumeError.fromDifferences(point.solution()).orElse(0);
    worstError = Math.max(worstError, error);
    if (error > worstSteadyError && isRegularSteadyState(point)) {
      worstSteadyError = error;
      worstSteady = point.solution();
    }
  }

  /** Forgets the points so far. */
  synchronized void clear() {
    seen.clear();
    worstError = 0;
    worstSteadyError = 0;
    worstSteady = null;
  }

  /** What to tell the user, if the grid is clearly too coarse for one of the points. */
  synchronized Optional<String> warning() {
    double error = worstError;
    if (worstSteady != null) {
      error = Math.max(error, FiniteVolumeError.fromCoarserGrid(worstSteady).orElse(0));
    }
    if (!(error > LARGE_ERROR)) {
      return Optional.empty();
    }
    String size = error < 1 ? "about " + Spelling.digits(100 * error, 2) + "%" : "100% or more";
    return Optional.of(
        "The grid does not resolve this flow: the estimated error of its velocity or temperature is "
            + size
            + ". Thresholds may be far off, or missed. Use a finer grid, or let floq choose the"
            + " resolution with --accuracy 1e-3.");
  }

  /** The Jacobian may be singular at an event, and a state of a simulation has no residual. */
  private static boolean isRegularSteadyState(Point point) {
    Solution solution = point.solution();
    return !solution.isOrbit() && point.event() == null && !Double.isNaN(solution.residual());
  }
}
