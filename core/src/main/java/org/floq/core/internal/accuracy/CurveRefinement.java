package org.floq.core.internal.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.AccuracyGoal;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.SolverSettings;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Workers;

/**
 * Finds the points of a curve again at rising degrees, each at its own value of the second
 * parameter.
 */
public final class CurveRefinement {
  private final AccuracyGoal goal;
  private final SolverSettings settings;
  private final Journal journal;
  private final List<String> shortfalls = new ArrayList<>();

  public CurveRefinement(AccuracyGoal goal, SolverSettings settings, Journal journal) {
    this.goal = goal;
    this.settings = settings;
    this.journal = journal;
  }

  /**
   * Refines and records them.
   *
   * @throws ConvergenceException at the end, if one has not reached the goal
   */
  public void run(List<Point> points) {
    journal.progress("raising the degree at the points", 1);
    Solution any = points.get(0).solution();
    if (RefiningJournal.fitTogether(any, Workers.threads(), goal, settings)) {
      Workers.forEach(points.size(), k -> refine(points.get(k)));
    } else {
      points.forEach(this::refine);
    }
    if (!shortfalls.isEmpty()) {
      throw new ConvergenceException(
          "The accuracy of %s was not reached. All points are kept.\n%s"
              .formatted(Rungs.show(goal.accuracy()), String.join("\n", shortfalls)));
    }
  }

  private void refine(Point point) {
    Optional<String> shortfall;
    try {
      shortfall = new EventLadder(point, goal, settings, refined -> keep(refined, point)).climb();
    } catch (ConvergenceException e) {
      shortfall = Optional.of(String.valueOf(e.getMessage()));
    }
    synchronized (this) {
      shortfall.ifPresent(shortfalls::add);
    }
  }

  /**
   * The other modes stay those of the curve's own mesh, on which alone their vectors mean
   * something.
   */
  private synchronized void keep(Point refined, Point surveyed) {
    Point marked =
        refined.withEvent(
            Objects.requireNonNull(refined.event())
                .withCurve(Objects.requireNonNull(surveyed.event()).curve()));
    Spectrum plane = surveyed.spectrum();
    Spectrum spanwise = surveyed.spanwise();
    journal.record(
        plane == null
            ? marked
            : marked
                .withSpectrum(plane.withoutVectors())
                .withSpanwise(spanwise == null ? null : spanwise.withoutVectors()));
  }
}
