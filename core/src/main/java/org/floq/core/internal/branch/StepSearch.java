package org.floq.core.internal.branch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.Bracket;

/**
 * Finds the crossings in one step. It halves the step until one mode changes at a time, and parts
 * it at a turn that the counts do not explain. What cannot be located in the shortest part gets
 * that part as its bracket.
 */
final class StepSearch {
  /** The most halvings of one step that are made on suspicion alone. */
  private static final int MOST_PROBES = 24;

  /** A mode has touched zero if its growth has shrunk to this share of that at the points. */
  private static final double TOUCHES = 1e-3;

  /** The two sides of a turn are examined at distances that shrink by this factor. */
  private static final double CLOSER = 16;

  private static final int MOST_APPROACHES = 4;

  /** Beside the vertex of a pitchfork, the logarithm of a multiplier is smaller than this. */
  private static final double BESIDE_VERTEX = 1e-2;

  private final Continuation continuation;
  private final Stability stability;
  private final TurnLocator turns;
  private final HiddenCrossings hidden;
  private final int hopfWanted;
  private final List<Crossing> found = new ArrayList<>();
  private int probes;

  StepSearch(Continuation continuation, Stability stability, int hopfWanted) {
    this.continuation = continuation;
    this.stability = stability;
    this.hopfWanted = hopfWanted;
    turns = new TurnLocator(continuation);
    hidden = new HiddenCrossings(continuation.options());
  }

  /** The crossings in order; {@code suspect} says that a mode may have crossed and come back. */
  List<Crossing> crossings(ExaminedPoint start, ExaminedPoint end, boolean suspect) {
    scan(start, end, SolverStrategy.of(start.solution()).bisections(), suspect);
    return found;
  }

  private void scan(ExaminedPoint start, ExaminedPoint end, int depth, boolean suspect) {
    if (found.stream().filter(crossing -> crossing.kind() == EventKind.HOPF).count()
        >= hopfWanted) {
      if (turns.mayTurn(start.point(), end.point())) {
        found.addAll(turns.between(start.point(), end.point()));
      }
      return;
    }
    int changes = start.changes(end);
    boolean turning = turns.turns(start.point(), end.point()) || start.turnsWithoutCrossing(end);
    boolean unexplained = turning && !start.changesLikeFold(end);
    if (unexplained && partAtTurn(start, end, depth)) {
      return;
    }
    boolean doubt =
        unexplained
            || changes > 1
            || (changes == 0 && HiddenCrossings.passesResonance(start, end))
            || ((suspect || turns.mayTurnTwice(start.point(), end.point()))
                && probes++ < MOST_PROBES);
    if (!(doubt && halve(start, end, depth))) {
      int known = found.size();
      locate(start, end, doubt ? 0 : depth);
      if (unexplained
          && found.subList(known, found.size()).stream()
              .noneMatch(c -> c.kind() == EventKind.FOLD)) {
        found.addAll(turns.between(start.point(), end.point()));
      }
    }
  }

  /** Locates what the counts call for. If that fails, the halves are tried, and then brackets. */
  private void locate(ExaminedPoint start, ExaminedPoint end, int depth) {
    if (start.changes(end) == 0) {
      return;
    }
    List<Crossing> located = new CrossingLocator(continuation, stability, start, end).crossings();
    List<Crossing> missing = UnlocatedCrossings.between(start, end, located, bracket(start, end));
    if (missing.isEmpty() || !halve(start, end, depth)) {
      found.addAll(located);
      found.addAll(missing);
    }
  }

  /** Scans the two halves, unless they would be too short or the middle cannot be examined. */
  private boolean halve(ExaminedPoint start, ExaminedPoint end, int depth) {
    ExaminedPoint middle =
        depth == 0 ? null : segment(start, end).middle().flatMap(this::examine).orElse(null);
    if (middle == null) {
      return false;
    }
    boolean thorough = HiddenCrossings.affordable(middle);
    scan(start, middle, depth - 1, thorough && hidden.mayCrossAndReturn(end, middle, start));
    scan(middle, end, depth - 1, thorough && hidden.mayCrossAndReturn(start, middle, end));
    return true;
  }

  /**
   * Deals with a turn across which the number of unstable real modes keeps its parity. Either it is
   * the vertex of a pitchfork, or a branch point lies beside the fold. Gives false if the turn
   * cannot be located.
   */
  private boolean partAtTurn(ExaminedPoint start, ExaminedPoint end, int depth) {
    BranchSegment segment = segment(start, end);
    BranchSegment.Turn turn =
        Attempt.of(() -> segment.turn(start.point().slope(), end.point().slope(), segment::across))
            .orElse(null);
    if (turn == null) {
      return false;
    }
    boolean plain =
        start.undecided()
            || (!HiddenCrossings.affordable(start)
                && start.turnsWithoutCrossing(end)
                && start.changes(end) == 0);
    ExaminedPoint left = start;
    ExaminedPoint right = end;
    double gap = segment.clearance();
    for (int k = 0; !plain && k < MOST_APPROACHES; k++, gap /= CLOSER) {
      ExaminedPoint before = beside(segment, turn.position() - gap).orElse(left);
      ExaminedPoint after = beside(segment, turn.position() + gap).orElse(right);
      if (before.point().slope() * after.point().slope() >= 0) {
        break;
      }
      left = before;
      right = after;
      if (left.changesLikeFold(right)
          || (flankVertex(left, right) && (k > 0 || end.solution().isOrbit()))) {
        break;
      }
    }
    scanSide(start, left, depth);
    if (left.changesLikeFold(right)) {
      scan(left, right, depth, false);
    } else {
      atTurn(turn.point(), left, right, Math.max(nearestGrowth(start), nearestGrowth(end)));
      locate(left, right, 0);
    }
    scanSide(right, end, depth);
    return true;
  }

  private void scanSide(ExaminedPoint start, ExaminedPoint end, int depth) {
    if (start.point().slope() * end.point().slope() > 0) {
      scan(start, end, depth, false);
    } else {
      locate(start, end, 0);
    }
  }

  /**
   * Names a turn whose sides, as close as they can be examined, are equally unstable.
   *
   * @param scale the size of the real growth rates at the ends of the step
   */
  private void atTurn(
      ContinuationPoint<Solution> turn, ExaminedPoint left, ExaminedPoint right, double scale) {
    if (left.undecided() && right.undecided() && scale * turn.solution().period() < Mode.NOISE) {
      found.add(TurnLocator.foldAt(turn));
      return;
    }
    Mode critical =
        Attempt.of(() -> new ExaminedPoint(turn, stability.of(turn.solution())))
            .flatMap(ExaminedPoint::nearestReal)
            .filter(mode -> Math.abs(mode.growth()) < TOUCHES * scale)
            .orElse(null);
    boolean vertex =
        !turn.solution().isOrbit()
            || !HiddenCrossings.affordable(left)
            || (nearOne(left) && nearOne(right));
    if (critical != null && vertex) {
      found.add(Crossing.of(turn, critical, false));
      return;
    }
    found.add(TurnLocator.foldAt(turn));
    SectorId own = turn.solution().equations().stateSector().id();
    found.add(UnlocatedCrossings.real(right, own, CrossingType.PLUS).within(bracket(left, right)));
  }

  /**
   * Whether two points, equally far from a turn, have the small and equal growth rates of a vertex.
   */
  private static boolean flankVertex(ExaminedPoint left, ExaminedPoint right) {
    double first = nearestGrowth(left) / Math.pow(left.point().slope(), 2);
    double last = nearestGrowth(right) / Math.pow(right.point().slope(), 2);
    return left.changes(right) == 0
        && nearOne(left)
        && nearOne(right)
        && Math.abs(first - last) < 0.1 * (first + last);
  }

  private static boolean nearOne(ExaminedPoint orbit) {
    return orbit.nearestReal().isPresent()
        && nearestGrowth(orbit) * orbit.solution().period() < BESIDE_VERTEX;
  }

  private static double nearestGrowth(ExaminedPoint point) {
    return point.nearestReal().map(mode -> Math.abs(mode.growth())).orElse(0.0);
  }

  private Optional<ExaminedPoint> beside(BranchSegment segment, double s) {
    return s <= 0 || s >= 1
        ? Optional.empty()
        : Attempt.of(() -> segment.at(s, true)).flatMap(this::examine);
  }

  private Optional<ExaminedPoint> examine(ContinuationPoint<Solution> point) {
    return Attempt.of(() -> new ExaminedPoint(point, stability.of(point.solution())))
        .filter(ExaminedPoint::trusted);
  }

  private BranchSegment segment(ExaminedPoint start, ExaminedPoint end) {
    return BranchSegment.between(continuation, start.point(), end.point());
  }

  private Bracket bracket(ExaminedPoint start, ExaminedPoint end) {
    return continuation.options().bracket(start.point(), end.point());
  }
}
