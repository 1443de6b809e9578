package org.floq.core.internal.branch;

import java.util.ArrayList;
import java.util.List;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Examines a step for changes of stability. It counts the unstable modes of each class and each
 * type of crossing, and halves the step until what changes is one mode at a time.
 */
public record CrossingDetector(Continuation continuation, Stability stability) {

  /** Whether anything between two points needs a closer look; {@code before} precedes them. */
  public boolean mayHoldCrossing(
      @Nullable ExaminedPoint before, ExaminedPoint start, ExaminedPoint end) {
    boolean trusted = start.spectrum().warning() == null && end.spectrum().warning() == null;
    return trusted
        && (changes(start, end) > 0
            || passesResonance(start, end)
            || (before != null && !start.undecided() && mayCrossAndReturn(before, start, end)));
  }

  /**
   * The crossings in a step that may hold some, in order.
   *
   * @param hopfWanted those beyond this many Hopf points may be left out
   */
  public List<Crossing> between(ExaminedPoint start, ExaminedPoint end, int hopfWanted) {
    List<Crossing> crossings = new ArrayList<>();
    int depth = SolverStrategy.of(start.solution()).bisections();
    try {
      if (changes(start, end) == 0) {
        halve(start, end, depth, hopfWanted, crossings);
      } else {
        scan(start, end, depth, hopfWanted, crossings);
      }
    } catch (ConvergenceException e) {
      throw new ConvergenceException(
          "A change of stability near %s could not be located: %s"
              .formatted(continuation.options().describe(end.solution()), e.getMessage()),
          e);
    }
    return crossings;
  }

  private void scan(
      ExaminedPoint start, ExaminedPoint end, int depth, int hopfWanted, List<Crossing> into) {
    int changes = changes(start, end);
    long hopf = into.stream().filter(crossing -> crossing.kind() == EventKind.HOPF).count();
    if (hopf >= hopfWanted || (changes == 0 && (depth == 0 || !passesResonance(start, end)))) {
      return;
    }
    if (changes == 1 || depth == 0) {
      try {
        into.addAll(new CrossingLocator(continuation, stability, start, end).crossings());
        return;
      } catch (ConvergenceException e) {
        if (depth == 0) {
          throw e;
        }
      }
    }
    halve(start, end, depth, hopfWanted, into);
  }

  private void halve(
      ExaminedPoint start, ExaminedPoint end, int depth, int hopfWanted, List<Crossing> into) {
    // A little off the middle, where a symmetric range would put a singular point.
    ContinuationPoint<Solution> point =
        BranchSegment.between(continuation, start.point(), end.point()).at(0.49, true);
    ExaminedPoint middle = new ExaminedPoint(point, stability.of(point.solution()));
    if (middle.spectrum().warning() != null) {
      scan(start, end, 0, hopfWanted, into);
      return;
    }
    scan(start, middle, depth - 1, hopfWanted, into);
    scan(middle, end, depth - 1, hopfWanted, into);
  }

  /** The most modes that have come or gone in any one class. */
  private static int changes(ExaminedPoint start, ExaminedPoint end) {
    int most = 0;
    for (SectorId sector : start.sectors()) {
      int sum = 0;
      for (CrossingType type : CrossingType.values()) {
        boolean noise = type == CrossingType.PLUS && start.undecided() && end.undecided();
        sum += noise ? 0 : Math.abs(end.count(sector, type) - start.count(sector, type));
      }
      most = Math.max(most, Math.max(sum, ModeExchange.between(start, end, sector).size()));
    }
    return most == 0 && start.turnsWithoutCrossing(end) ? 1 : most;
  }

  /**
   * Whether a pair on the unit circle passes +1 or -1, where a tongue of instability may lie that
   * is narrower than the step and that no growth rate announces.
   */
  private static boolean passesResonance(ExaminedPoint start, ExaminedPoint end) {
    if (!start.solution().isOrbit() || !SolverStrategy.of(start.solution()).findsAllModes()) {
      return false;
    }
    return start.spectrum().modes().stream()
        .filter(mode -> mode.pair() && !mode.neutral())
        .anyMatch(
            mode -> {
              Mode later = end.mostAlike(mode).orElse(mode);
              double from = mode.frequency() * start.solution().period() / Math.PI;
              double to = later.frequency() * end.solution().period() / Math.PI;
              double damping = Math.abs(mode.growth()) * start.solution().period();
              return later.pair()
                  && Math.floor(from) != Math.floor(to)
                  && Math.abs(to - from) < 0.5
                  && damping < Math.abs(to - from);
            });
  }

  /**
   * Whether a mode may have crossed and come back: the parabola through its growth at three points
   * changes sign in the middle of the last step, or would if it were bent twice as much.
   */
  private boolean mayCrossAndReturn(ExaminedPoint before, ExaminedPoint start, ExaminedPoint end) {
    double back = distance(before, start);
    double ahead = distance(start, end);
    for (SectorId sector : start.sectors()) {
      int count = start.count(sector);
      for (int rank = count - 1; rank <= count && before.count(sector) == count; rank++) {
        Mode a = before.ranked(sector, rank);
        Mode b = start.ranked(sector, rank);
        Mode c = end.ranked(sector, rank);
        if (a == null || b == null || c == null) {
          continue;
        }
        double bend =
            ((c.growth() - b.growth()) / ahead - (b.growth() - a.growth()) / back) / (back + ahead);
        double middle = (b.growth() + c.growth()) / 2;
        double deviation = -bend * ahead * ahead / 4;
        boolean noise = Math.abs(deviation) <= Mode.NOISE * b.frequency();
        if (!noise && (middle + 2 * deviation) * middle < 0) {
          return true;
        }
      }
    }
    return false;
  }

  private double distance(ExaminedPoint a, ExaminedPoint b) {
    UnknownSpace space = continuation.options().space(b.solution());
    double[] from = space.pack(Resampling.to(b.solution().layout(), a.solution()));
    return space.norm(Vectors.sum(1, space.pack(b.solution()), -1, from));
  }
}
