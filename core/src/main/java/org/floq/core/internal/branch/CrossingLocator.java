package org.floq.core.internal.branch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.ConvergenceException;
import org.jspecify.annotations.Nullable;

/**
 * Finds where modes cross between two points. A small system's whole spectrum is computed at each
 * trial point; in a large one only the crossing mode is followed.
 */
final class CrossingLocator {
  /** The slope of the parameter, as a share of its range, that is lost in the noise of a solve. */
  private static final double AT_REST = 1e-10;

  private final BranchSegment segment;
  private final double width;
  private final String parameter;
  private final Stability stability;
  private final ExaminedPoint start;
  private final ExaminedPoint end;
  private final List<PlacedCrossing> found = new ArrayList<>();
  private @Nullable Crossing trial;
  private double position;
  private boolean turned;
  private boolean failed;

  private record PlacedCrossing(double position, Crossing crossing) {}

  CrossingLocator(
      Continuation continuation, Stability stability, ExaminedPoint start, ExaminedPoint end) {
    segment = BranchSegment.between(continuation, start.point(), end.point());
    parameter = continuation.options().parameter();
    width = continuation.options().range().width();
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
        exchanges.forEach(exchange -> attempt(() -> follow(exchange)));
      } else if (hasAllModes()) {
        attempt(() -> bySpectra(sector));
      } else if (change != 0) {
        byTracking(sector, change > 0 ? end : start, change > 0 ? start : end);
      }
      byParity(sector, CrossingType.PLUS);
      byParity(sector, CrossingType.MINUS);
    }

    return found.stream()
        .sorted(Comparator.comparingDouble(PlacedCrossing::position))
        .map(PlacedCrossing::crossing)
        .toList();
  }

  /** A search that fails leaves its crossing out, for {@link UnlocatedCrossings} to notice. */
  private void attempt(Runnable search) {
    try {
      search.run();
    } catch (ConvergenceException | BadInputException e) {
      failed = true;
    }
  }

  private void bySpectra(SectorId sector) {
    int low = Math.min(start.count(sector), end.count(sector));
    int high = Math.max(start.count(sector), end.count(sector));
    List<CrossingType> odd = new ArrayList<>(List.of(CrossingType.PLUS, CrossingType.MINUS));
    odd.removeIf(type -> (start.count(sector, type) + end.count(sector, type)) % 2 == 0);
    if (high - low <= odd.size()) {
      for (CrossingType type : odd) {
        ExaminedPoint unstable = start.count(sector, type) > end.count(sector, type) ? start : end;
        double least =
            unstable.unstable(sector).stream().mapToDouble(Mode::growth).min().orElseThrow();
        attempt(() -> locate(new TestFunction.Determinant(sector, type, least), type));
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
    if (type == CrossingType.PLUS && awaitsFold(start.solution().equations().stateSector().id())) {
      ContinuationPoint<Solution> point = fold();
      Mode mode = testFunction.critical(examine(point));
      return keep(Crossing.of(point, mode, true));
    }
    search(
        testFunction.value(start),
        testFunction.value(end),
        s -> {
          ExaminedPoint at = examine(segment.nearCrossing(s, type, SectorId.WHOLE));
          trial = Crossing.of(at.point(), testFunction.critical(at), false);
          return testFunction.value(at);
        });
    Mode critical = last().mode();
    return keep(
        type == CrossingType.PLUS && atRest()
            ? Crossing.of(last().point(), critical, true)
            : last());
  }

  /**
   * Whether the period changes with the parameter at rest to rounding, as near a homoclinic orbit.
   * The tangents then show no turn, and a multiplier through +1 is taken for what it usually is.
   */
  private boolean atRest() {
    double slope = Math.max(Math.abs(start.point().slope()), Math.abs(end.point().slope()));
    return start.solution().isOrbit() && slope < AT_REST * width;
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
    crossing.forEach(mode -> attempt(() -> trackFrom(unstable, mode, other)));
  }

  /**
   * Follows a real mode that crosses against the net change, as a fold's may beside a Hopf point.
   */
  private void byParity(SectorId sector, CrossingType type) {
    int change = start.change(end, sector, type);
    boolean known =
        found.stream()
            .map(placed -> placed.crossing().mode())
            .anyMatch(mode -> mode.sector().equals(sector) && CrossingType.of(mode) == type);
    if (change % 2 != 0 && !known && !failed) {
      ExaminedPoint unstable = change > 0 ? end : start;
      Mode mode = UnlocatedCrossings.real(unstable, sector, type).mode();
      attempt(() -> trackFrom(unstable, mode, change > 0 ? start : end));
    }
  }

  private void trackFrom(ExaminedPoint unstable, Mode mode, ExaminedPoint other) {
    if (CrossingType.of(mode) == CrossingType.PLUS && awaitsFold(mode.sector())) {
      keep(Crossing.of(fold(), mode, true));
      return;
    }
    double[] weights = unstable.solution().equations().sector(mode.sector()).weights();
    Stream<Mode> decaying = other.modes(mode.sector()).filter(m -> !m.grows());
    double growth = mode.growth();
    double stable = decaying.max(mostAlike(mode, weights)).map(Mode::growth).orElse(-growth);
    track(mode, unstable == start ? growth : stable, unstable == start ? stable : growth);
  }

  private void follow(ModeExchange exchange) {
    if (CrossingType.of(exchange.before()) == CrossingType.PLUS
        && awaitsFold(exchange.before().sector())) {
      keep(Crossing.of(fold(), exchange.after(), true));
    } else {
      track(exchange.before(), exchange.before().growth(), exchange.after().growth());
    }
  }

  /** Locates where one mode, known by its shape, passes from one growth rate to another. */
  private void track(Mode mode, double first, double last) {
    Function<Solution, Mode> tracker = segment.tracker(mode);
    boolean whole = hasAllModes();
    trial = null;
    search(
        first,
        last,
        s -> {
          var point = segment.nearCrossing(s, CrossingType.of(mode), mode.sector());
          Mode tracked =
              whole
                  ? examine(point).mostAlike(mode).orElseThrow()
                  : tracker.apply(point.solution());
          trial = Crossing.of(point, tracked, false).after(trial, parameter);
          return tracked.significantGrowth(point.solution().period());
        });
    keep(last());
  }

  /** Spanwise spectra hold only the leading modes, however small the system is. */
  private boolean hasAllModes() {
    return SolverStrategy.of(end.solution()).findsAllModes() && !end.spectrum().isSpanwise();
  }

  private static Comparator<Mode> mostAlike(Mode mode, double[] weights) {
    return Comparator.comparingDouble(
        other -> Modes.overlap(mode.vector(), other.vector(), weights));
  }

  /** Whether the branch turns back, and a real mode of this class is yet to account for that. */
  private boolean awaitsFold(SectorId sector) {
    return !turned && sector.holdsStates() && start.point().slope() * end.point().slope() < 0;
  }

  /** Where the branch turns back, which its tangent shows more cleanly than its spectrum. */
  private ContinuationPoint<Solution> fold() {
    turned = true;
    BranchSegment.Turn turn =
        segment.turn(start.point().slope(), end.point().slope(), s -> segment.at(s, true));
    position = turn.position();
    return turn.point();
  }

  private ExaminedPoint examine(ContinuationPoint<Solution> point) {
    return new ExaminedPoint(point, stability.of(point.solution()));
  }

  /** Finds the root of a function of s, which leaves the crossing that it has tried in a field. */
  private void search(double first, double last, DoubleUnaryOperator function) {
    position = segment.root(first, last, function);
  }

  private Crossing last() {
    return Objects.requireNonNull(trial);
  }

  private Mode keep(Crossing crossing) {
    found.add(new PlacedCrossing(position, crossing));
    return crossing.mode();
  }
}
