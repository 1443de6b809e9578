package org.floq.core.internal.branch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.SymmetryClass;
import org.jspecify.annotations.Nullable;

/**
 * Finds where modes cross between two points. A small system's whole spectrum is computed at each
 * trial point; in a large one only the crossing mode is followed.
 */
final class CrossingLocator {
  /** The relative accuracy in the parameter on a steady branch, where solves are nearly exact. */
  private static final double STEADY_ACCURACY = 1e-11;

  /** The points' spectra come from another discretisation, so a root may lie a little outside. */
  private static final double OVERHANG = 0.01;

  /** A mode has touched zero if its growth has shrunk to this share of that at the points. */
  private static final double TOUCHES = 1e-3;

  private final BranchSegment segment;
  private final String parameter;
  private final Stability stability;
  private final ExaminedPoint start;
  private final ExaminedPoint end;
  private final List<PlacedCrossing> found = new ArrayList<>();
  private @Nullable Crossing trial;
  private double position;

  private record PlacedCrossing(double position, Crossing crossing) {}

  CrossingLocator(
      Continuation continuation, Stability stability, ExaminedPoint start, ExaminedPoint end) {
    segment = BranchSegment.between(continuation, start.point(), end.point());
    parameter = continuation.options().parameter();
    this.stability = stability;
    this.start = start;
    this.end = end;
  }

  /** The crossings that the net changes in the numbers of unstable modes call for, in order. */
  List<Crossing> crossings() {
    for (SectorId sector : start.sectors()) {
      int change = end.count(sector) - start.count(sector);
      List<ModeExchange> exchanges = ModeExchange.between(start, end, sector);
      if (!exchanges.isEmpty()) {
        exchanges.forEach(this::follow);
      } else if (SolverStrategy.of(start.solution()).findsAllModes()) {
        bySpectra(sector);
      } else if (change != 0) {
        byTracking(sector, change > 0 ? end : start, change > 0 ? start : end);
      }
    }
    if (found.isEmpty() && start.turnsWithoutCrossing(end)) {
      vertex();
    }
    return found.stream()
        .sorted(Comparator.comparingDouble(PlacedCrossing::position))
        .map(PlacedCrossing::crossing)
        .toList();
  }

  private void bySpectra(SectorId sector) {
    int low = Math.min(start.count(sector), end.count(sector));
    int high = Math.max(start.count(sector), end.count(sector));
    List<CrossingType> odd = new ArrayList<>(List.of(CrossingType.PLUS, CrossingType.MINUS));
    odd.removeIf(type -> (start.count(sector, type) + end.count(sector, type)) % 2 == 0);
    if (high - low <= odd.size()) {
      for (CrossingType type : odd) {
        ExaminedPoint unstable = start.count(sector, type) > end.count(sector, type) ? start : end;
        double width =
            unstable.unstable(sector).stream().mapToDouble(Mode::growth).min().orElseThrow();
        locate(new TestFunction.Determinant(sector, type, width), type);
      }
      return;
    }
    for (int rank = low; rank < high; ) {
      TestFunction ranked = new TestFunction.Ranked(sector, rank);
      CrossingType type = CrossingType.of(ranked.critical(high == end.count(sector) ? end : start));
      rank += locate(ranked, type).multiplicity();
    }
  }

  private Mode locate(TestFunction testFunction, CrossingType type) {
    if (type == CrossingType.PLUS && turns()) {
      ContinuationPoint<Solution> point = fold();
      Mode mode = testFunction.critical(examine(point));
      return keep(Crossing.of(point, mode, true));
    }
    search(
        testFunction.value(start),
        testFunction.value(end),
        s -> {
          ExaminedPoint at = examine(segment.nearCrossing(s, type, SymmetryClass.NONE));
          trial = Crossing.of(at.point(), testFunction.critical(at), false);
          return testFunction.value(at);
        });
    return keep(last());
  }

  /**
   * Follows each mode that is unstable at one point and has no unstable counterpart at the other.
   */
  private void byTracking(SectorId sector, ExaminedPoint unstable, ExaminedPoint other) {
    List<Mode> crossing = new ArrayList<>(unstable.unstable(sector));
    double[] weights = unstable.solution().equations().sector(sector).weights();
    for (Mode old : other.unstable(sector)) {
      crossing.stream().max(mostAlike(old, weights)).ifPresent(crossing::remove);
    }
    if (crossing.isEmpty()) {
      crossing.add(unstable.unstable(sector).get(unstable.unstable(sector).size() - 1));
    }
    boolean turned = !turns() || sector.symmetry() == SymmetryClass.BROKEN;
    for (Mode mode : crossing) {
      if (CrossingType.of(mode) == CrossingType.PLUS && !turned) {
        turned = true;
        keep(Crossing.of(fold(), mode, true));
        continue;
      }
      Stream<Mode> decaying = other.modes(sector).filter(m -> !m.grows());
      double growth = mode.growth();
      double stable = decaying.max(mostAlike(mode, weights)).map(Mode::growth).orElse(-growth);
      track(mode, unstable == start ? growth : stable, unstable == start ? stable : growth);
    }
  }

  private void follow(ModeExchange exchange) {
    if (CrossingType.of(exchange.before()) == CrossingType.PLUS && turns()) {
      keep(Crossing.of(fold(), exchange.after(), true));
    } else {
      track(exchange.before(), exchange.before().growth(), exchange.after().growth());
    }
  }

  /** Locates where one mode, known by its shape, passes from one growth rate to another. */
  private void track(Mode mode, double first, double last) {
    Function<Solution, Mode> tracker = segment.tracker(mode);
    boolean whole = SolverStrategy.of(end.solution()).findsAllModes();
    trial = null;
    search(
        first,
        last,
        s -> {
          var point = segment.nearCrossing(s, CrossingType.of(mode), mode.symmetry());
          Mode tracked =
              whole
                  ? examine(point).mostAlike(mode).orElseThrow()
                  : tracker.apply(point.solution());
          trial = Crossing.of(point, tracked, false).after(trial, parameter);
          return tracked.growth();
        });
    keep(last());
  }

  /** The vertex of a pitchfork, met on its side branch, where a growth rate touches zero. */
  private void vertex() {
    ContinuationPoint<Solution> point = turningPoint(segment::across);
    examine(point)
        .nearestReal()
        .filter(critical -> Math.abs(critical.growth()) < TOUCHES * largestReal())
        .ifPresent(critical -> keep(Crossing.of(point, critical, false)));
  }

  private double largestReal() {
    return Math.max(
        Math.abs(start.nearestReal().orElseThrow().growth()),
        Math.abs(end.nearestReal().orElseThrow().growth()));
  }

  private static Comparator<Mode> mostAlike(Mode mode, double[] weights) {
    return Comparator.comparingDouble(
        other -> Modes.overlap(mode.vector(), other.vector(), weights));
  }

  private boolean turns() {
    return start.point().slope() * end.point().slope() < 0;
  }

  /** Where the branch turns back, which its tangent shows more cleanly than its spectrum. */
  private ContinuationPoint<Solution> fold() {
    return turningPoint(s -> segment.at(s, true));
  }

  private ContinuationPoint<Solution> turningPoint(
      DoubleFunction<ContinuationPoint<Solution>> solver) {
    Mode any = end.spectrum().modes().get(0);
    search(
        start.point().slope(),
        end.point().slope(),
        s -> {
          trial = new Crossing(EventKind.FOLD, solver.apply(s), any);
          return last().point().slope();
        });
    return last().point();
  }

  private ExaminedPoint examine(ContinuationPoint<Solution> point) {
    return new ExaminedPoint(point, stability.of(point.solution()));
  }

  /** Finds the root of a function of s, which leaves the crossing that it has tried in a field. */
  private void search(double first, double last, DoubleUnaryOperator function) {
    Solution solution = end.solution();
    double share =
        solution.isOrbit() ? SolverStrategy.of(solution).tolerances().crossing() : STEADY_ACCURACY;
    position =
        new SecantMethod(0, first, 1, last)
            .within(-OVERHANG, 1 + OVERHANG, last > first)
            .find(function, segment.resolution(share), 1);
  }

  private Crossing last() {
    return Objects.requireNonNull(trial);
  }

  private Mode keep(Crossing crossing) {
    found.add(new PlacedCrossing(position, crossing));
    return crossing.mode();
  }
}
