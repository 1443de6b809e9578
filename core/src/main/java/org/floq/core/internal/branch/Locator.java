package org.floq.core.internal.branch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.floq.core.Bifurcation;
import org.floq.core.Symmetry;
import org.floq.core.internal.branch.Station.Gate;
import org.floq.core.internal.floquet.Modes;
import org.floq.core.internal.floquet.Stability;
import org.floq.core.internal.stability.Mode;
import org.floq.core.internal.time.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Finds where modes cross between two stations. A small system's whole spectrum is computed at each
 * trial point; in a large one only the crossing mode is followed.
 */
final class Locator {
  /**
   * The relative accuracy in the parameter, where solves are nearly exact and where they iterate.
   */
  private static final double EXACT = 1e-11;

  private static final double ITERATED = 3e-9;

  /** The stations' spectra come from another discretisation, so a root may lie a little outside. */
  private static final double OVERHANG = 0.01;

  private final Arc arc;
  private final Stability stability;
  private final Station start;
  private final Station end;
  private final List<Found> found = new ArrayList<>();
  private @Nullable Found trial;

  private record Found(double position, Crossing crossing) {}

  Locator(Continuation continuation, Stability stability, Station start, Station end) {
    arc = Arc.between(continuation, start.point(), end.point());
    this.stability = stability;
    this.start = start;
    this.end = end;
  }

  /** The crossings that the net changes in the numbers of unstable modes call for, in order. */
  List<Crossing> crossings() {
    for (Symmetry symmetry : Symmetry.values()) {
      int change = end.count(symmetry) - start.count(symmetry);
      if (start.solution().equations().small()) {
        bySpectra(symmetry);
      } else if (change != 0) {
        byTracking(symmetry, change > 0 ? end : start, change > 0 ? start : end);
      }
    }
    return found.stream()
        .sorted(Comparator.comparingDouble(Found::position))
        .map(Found::crossing)
        .toList();
  }

  private void bySpectra(Symmetry symmetry) {
    int low = Math.min(start.count(symmetry), end.count(symmetry));
    int high = Math.max(start.count(symmetry), end.count(symmetry));
    List<Gate> odd = new ArrayList<>(List.of(Gate.PLUS, Gate.MINUS));
    odd.removeIf(gate -> (start.count(symmetry, gate) + end.count(symmetry, gate)) % 2 == 0);
    if (high - low <= odd.size()) {
      for (Gate gate : odd) {
        Station unstable = start.count(symmetry, gate) > end.count(symmetry, gate) ? start : end;
        double width =
            unstable.unstable(symmetry).stream().mapToDouble(Mode::growth).min().orElseThrow();
        locate(new Indicator.Determinant(symmetry, gate, width), gate == Gate.PLUS && turns());
      }
      return;
    }
    for (int rank = low; rank < high; ) {
      rank += locate(new Indicator.Ranked(symmetry, rank), false).multiplicity();
    }
  }

  private Mode locate(Indicator indicator, boolean fold) {
    if (fold) {
      Waypoint point = fold();
      Mode mode = indicator.critical(new Station(point, stability.of(point.solution())));
      return keep(Crossing.of(point, mode, true));
    }
    double first = indicator.value(start);
    double last = indicator.value(end);
    search(
        first,
        last,
        false,
        point -> {
          Station station = new Station(point, stability.of(point.solution()));
          return new Reading(
              indicator.value(station), Crossing.of(point, indicator.critical(station), false));
        });
    return keep(last().crossing());
  }

  /**
   * Follows each mode that is unstable at one station and has no unstable likeness at the other.
   */
  private void byTracking(Symmetry symmetry, Station unstable, Station other) {
    List<Mode> crossing = new ArrayList<>(unstable.unstable(symmetry));
    double[] weights = Modes.sector(unstable.solution().equations(), crossing.get(0)).weights();
    for (Mode old : other.unstable(symmetry)) {
      crossing.stream().max(likeness(old, weights)).ifPresent(crossing::remove);
    }
    if (crossing.isEmpty()) {
      crossing.add(unstable.unstable(symmetry).get(unstable.unstable(symmetry).size() - 1));
    }
    boolean turned = !turns() || symmetry == Symmetry.BROKEN;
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
      Function<Solution, Mode> tracker = Stability.tracker(mode);
      search(
          unstable == start ? mode.growth() : stable,
          unstable == start ? stable : mode.growth(),
          false,
          point -> {
            Mode tracked = tracker.apply(point.solution());
            return new Reading(tracked.growth(), Crossing.of(point, tracked, false));
          });
      keep(last().crossing());
    }
  }

  private static Comparator<Mode> likeness(Mode mode, double[] weights) {
    return Comparator.comparingDouble(
        other -> Modes.overlap(mode.vector(), other.vector(), weights));
  }

  private boolean turns() {
    return start.point().slope() * end.point().slope() < 0;
  }

  /** Where the branch turns back, which its tangent shows more cleanly than its spectrum. */
  private Waypoint fold() {
    Mode any = end.spectrum().modes().get(0);
    search(
        start.point().slope(),
        end.point().slope(),
        true,
        point -> new Reading(point.slope(), new Crossing(Bifurcation.FOLD, point, any)));
    return last().crossing().point();
  }

  private record Reading(double value, Crossing crossing) {}

  private void search(
      double first, double last, boolean tangents, Function<Waypoint, Reading> gauge) {
    Solution solution = end.solution();
    double share = solution.isOrbit() && !solution.equations().small() ? ITERATED : EXACT;
    new Root(0, first, 1, last)
        .within(-OVERHANG, 1 + OVERHANG, last > first)
        .find(
            s -> {
              Reading reading = gauge.apply(arc.at(s, tangents));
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
