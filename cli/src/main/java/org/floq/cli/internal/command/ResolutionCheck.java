package org.floq.cli.internal.command;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.floq.cavity.spi.Backflow;
import org.floq.cavity.spi.FiniteVolumeError;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.model.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a run's outflows serve its flow, and whether its finite volumes resolve it. Every
 * point gets the cheap estimate of its error, and the steady state that is worst by that estimate
 * is also compared with a coarser grid.
 */
final class ResolutionCheck {
  /** At this relative error in the fields, thresholds are typically off by 5% or more. */
  private static final double LARGE_ERROR = 0.01;

  private final Set<PointId> seen = new HashSet<>();
  private boolean backflow;
  private double worstError;
  private double worstSteadyError;
  private @Nullable Solution worstSteady;

  synchronized void add(Point point) {
    if (!seen.add(point.id())) {
      return;
    }
    backflow = backflow || Backflow.occursIn(point.solution());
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
    backflow = false;
    worstError = 0;
    worstSteadyError = 0;
    worstSteady = null;
  }

  /**
   * What to tell the user, if the domain is too short or the grid clearly too coarse for one of the
   * points.
   */
  synchronized Optional<String> warning() {
    if (backflow) {
      return Optional.of(
          "Fluid enters by an outflow, where the condition does not hold for it, so the results may depend on where the domain ends. Move the outflow further downstream.");
    }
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
