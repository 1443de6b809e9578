package org.floq.core.internal.branch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.floq.core.internal.branch.ExaminedPoint.Gate;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.SymmetryClass;
import org.jspecify.annotations.Nullable;

/**
 * Finds where modes cross between two stations. A small system's whole spectrum is computed at each
 * trial point; in a large one only the crossing mode is followed.
 */
final class CrossingLocator {
  /**
   * The relative accuracy in the parameter, where solves are nearly exact and where they iterate.
   */
  private static final double EXACT = 1e-11;

  private static final double ITERATED = 3e-9;

  /** The stations' spectra come from another discretisation, so a root may lie a little outside. */
  private static final double OVERHANG = 0.01;

  /** A mode has touched zero if its growth has shrunk to this share of that at the stations. */
  private static final double TOUCHES = 1e-3;

  private final BranchSegment arc;
  private final Stability stability;
  private final ExaminedPoint start;
  private final ExaminedPoint end;
  private final List<Found> found = new ArrayList<>();
  private @Nullable Found trial;

  private record Found(double position, Crossing crossing) {}

  CrossingLocator(
      Continuation continuation, Stability stability, ExaminedPoint start, ExaminedPoint end) {
    arc = BranchSegment.between(continuation, start.point(), end.point());
    this.stability = stability;
    this.start = start;
    this.end = end;
  }

  /** The crossings that the net changes in the numbers of unstable modes call for, in order. */
  List<Crossing> crossings() {
    for (SymmetryClass symmetry : SymmetryClass.values()) {
      int change = end.count(symmetry) - start.count(symmetry);
      List<ModeExchange> exchanges = ModeExchange.between(start, end, symmetry);
      if (!exchanges.isEmpty()) {
        exchanges.forEach(this::follow);
      } else if (start.solution().equations().small()) {
        bySpectra(symmetry);
      } else if (change != 0) {
        byTracking(symmetry, change > 0 ? end : start, change > 0 ? start : end);
      }
    }
    if (found.isEmpty() && start.touches(end)) {
      vertex();
    }
    return found.stream()
        .sorted(Comparator.comparingDouble(Found::position))
        .map(Found::crossing)
        .toList();
  }

  private void bySpectra(SymmetryClass symmetry) {
    int low = Math.min(start.count(symmetry), end.count(symmetry));
    int high = Math.max(start.count(symmetry), end.count(symmetry));
    List<Gate> odd = new ArrayList<>(List.of(Gate.PLUS, Gate.MINUS));
    odd.removeIf(gate -> (start.count(symmetry, gate) + end.count(symmetry, gate)) % 2 == 0);
    if (high - low <= odd.size()) {
      for (Gate gate : odd) {
        ExaminedPoint unstable =
            start.count(symmetry, gate) > end.count(symmetry, gate) ? start : end;
        double width =
            unstable.unstable(symmetry).stream().mapToDouble(Mode::growth).min().orElseThrow();
        locate(new TestFunction.Determinant(symmetry, gate, width), gate);
      }
      return;
    }
    for (int rank = low; rank < high; ) {
      TestFunction ranked = new TestFunction.Ranked(symmetry, rank);
      Gate gate = Gate.of(ranked.critical(high == end.count(symmetry) ? end : start));
      rank += locate(ranked, gate).multiplicity();
    }
  }

  private Mode locate(TestFunction indicator, Gate gate) {
    if (gate == Gate.PLUS && turns()) {
      ContinuationPoint point = fold();
      Mode mode = indicator.critical(new ExaminedPoint(point, stability.of(point.solution())));
      return keep(Crossing.of(point, mode, true));
    }
    double first = indicator.value(start);
    double last = indicator.value(end);
    search(
        first,
        last,
        s -> arc.nearCrossing(s, gate, SymmetryClass.NONE),
        point -> {
          ExaminedPoint station = new ExaminedPoint(point, stability.of(point.solution()));
          return new Reading(
              indicator.value(station), Crossing.of(point, indicator.critical(station), false));
        });
    return keep(last().crossing());
  }

  /**
   * Follows each mode that is unstable at one station and has no unstable likeness at the other.
   */
  private void byTracking(SymmetryClass symmetry, ExaminedPoint unstable, ExaminedPoint other) {
    List<Mode> crossing = new ArrayList<>(unstable.unstable(symmetry));
    double[] weights = Modes.sector(unstable.solution().equations(), crossing.get(0)).weights();
    for (Mode old : other.unstable(symmetry)) {
      crossing.stream().max(likeness(old, weights)).ifPresent(crossing::remove);
    }
    if (crossing.isEmpty()) {
      crossing.add(unstable.unstable(symmetry).get(unstable.unstable(symmetry).size() - 1));
    }
    boolean turned = !turns() || symmetry == SymmetryClass.BROKEN;
    for (Mode mode : crossing) {
      if (Gate.of(mode) == Gate.PLUS && !turned) {
        turned = true;
        keep(Crossing.of(fold(), mode, true));
        continue;
      }
      double stable =
          other
              .modes(symmetry)
              .filter(m -> !m.grows())
              .max(likeness(mode, weights))
              .map(Mode::growth)
              .orElse(-mode.growth());
      track(
          mode,
          unstable == start ? mode.growth() : stable,
          unstable == start ? stable : mode.growth());
    }
  }

  private void follow(ModeExchange exchange) {
    if (Gate.of(exchange.before()) == Gate.PLUS && turns()) {
      keep(Crossing.of(fold(), exchange.after(), true));
    } else {
      track(exchange.before(), exchange.before().growth(), exchange.after().growth());
    }
  }

  /** Locates where one mode, known by its shape, passes from one growth rate to another. */
  private void track(Mode mode, double first, double last) {
    Function<Solution, Mode> tracker = Stability.tracker(mode);
    search(
        first,
        last,
        s -> arc.nearCrossing(s, Gate.of(mode), mode.symmetry()),
        point -> {
          Mode tracked =
              point.solution().equations().small()
                  ? new ExaminedPoint(point, stability.of(point.solution()))
                      .likeness(mode)
                      .orElseThrow()
                  : tracker.apply(point.solution());
          return new Reading(tracked.growth(), Crossing.of(point, tracked, false));
        });
    keep(last().crossing());
  }

  /** The vertex of a pitchfork, met on its side branch, where a mode touches zero growth. */
  private void vertex() {
    Mode mode = start.nearestReal().orElseThrow();
    search(
        start.point().slope(),
        end.point().slope(),
        arc::across,
        point -> new Reading(point.slope(), Crossing.of(point, mode, false)));
    ContinuationPoint point = last().crossing().point();
    new ExaminedPoint(point, stability.of(point.solution()))
        .nearestReal()
        .filter(critical -> Math.abs(critical.growth()) < TOUCHES * largestReal())
        .ifPresent(critical -> keep(Crossing.of(point, critical, false)));
  }

  private double largestReal() {
    return Math.max(
        Math.abs(start.nearestReal().orElseThrow().growth()),
        Math.abs(end.nearestReal().orElseThrow().growth()));
  }

  private static Comparator<Mode> likeness(Mode mode, double[] weights) {
    return Comparator.comparingDouble(
        other -> Modes.overlap(mode.vector(), other.vector(), weights));
  }

  private boolean turns() {
    return start.point().slope() * end.point().slope() < 0;
  }

  /** Where the branch turns back, which its tangent shows more cleanly than its spectrum. */
  private ContinuationPoint fold() {
    Mode any = end.spectrum().modes().get(0);
    search(
        start.point().slope(),
        end.point().slope(),
        s -> arc.at(s, true),
        point -> new Reading(point.slope(), new Crossing(EventKind.FOLD, point, any)));
    return last().crossing().point();
  }

  private record Reading(double value, Crossing crossing) {}

  private void search(
      double first,
      double last,
      DoubleFunction<ContinuationPoint> solver,
      Function<ContinuationPoint, Reading> gauge) {
    Solution solution = end.solution();
    double share = solution.isOrbit() && !solution.equations().small() ? ITERATED : EXACT;
    new SecantMethod(0, first, 1, last)
        .within(-OVERHANG, 1 + OVERHANG, last > first)
        .find(
            s -> {
              Reading reading = gauge.apply(solver.apply(s));
              trial = new Found(s, reading.crossing());
              return reading.value();
            },
            arc.resolution(share),
            1);
  }

  private Found last() {
    return Objects.requireNonNull(trial);
  }

  private Mode keep(Crossing crossing) {
    found.add(new Found(last().position(), crossing));
    return crossing.mode();
  }
}
