package org.floq.core.internal.stability;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.krylov.ConvergenceException;

/**
 * Seeks the maxima of a growth rate in the spanwise wavenumber β, by successive parabolas in ln β.
 * Each value costs an eigenvalue problem, so all of them are kept and used.
 */
public final class PeakSearch {
  /** The errors in ln β of a maximum. That of its growth rate goes as their square. */
  private static final double STEADY_TOLERANCE = 1e-3;

  private static final double ORBIT_TOLERANCE = 1e-2;

  /** The longest step in ln β beyond the known values, over which a mode can still be followed. */
  private static final double LONGEST_STRIDE = 0.2;

  private static final int MOST_STEPS = 40;

  private final Wavenumbers range;
  private final double tolerance;
  private final NavigableMap<Double, Mode> known = new TreeMap<>();

  PeakSearch(Wavenumbers range, double tolerance) {
    this.range = range;
    this.tolerance = tolerance;
  }

  /** The usual error in ln β. */
  static double tolerance(Solution solution) {
    return solution.isOrbit() ? ORBIT_TOLERANCE : STEADY_TOLERANCE;
  }

  /**
   * Follows one mode of a solution in the wavenumber, to where it grows fastest.
   *
   * @param trackers gives the function that finds a solution's mode near a guess
   */
  public static Mode along(
      Solution solution,
      Mode mode,
      Wavenumbers range,
      Function<Mode, Function<Solution, Mode>> trackers) {
    PeakSearch search = new PeakSearch(range, tolerance(solution));
    search.add(mode);
    return search.climb(
        mode.wavenumber(),
        next -> trackers.apply(search.nearest(next).atWavenumber(next)).apply(solution));
  }

  void add(Mode mode) {
    known.put(mode.wavenumber(), mode);
  }

  /** The modes so far, by rising wavenumber. */
  List<Mode> modes() {
    return List.copyOf(known.values());
  }

  /** The modes that grow faster than their neighbours, the fastest first. */
  List<Mode> peaks() {
    return known.values().stream()
        .filter(mode -> hilltop(mode.wavenumber()) == mode.wavenumber())
        .sorted(Mode.BY_FALLING_GROWTH)
        .toList();
  }

  /** A generous bound on the maximum beside a peak: a parabola rises by an eighth of the fall. */
  double bound(Mode peak) {
    double lowest =
        neighbours(peak.wavenumber()).mapToDouble(Mode::growth).min().orElse(peak.growth());
    return peak.growth() + (peak.growth() - lowest) / 2;
  }

  /** Whether a wavenumber lies between the neighbours of a peak, and is not known already. */
  boolean flanks(Mode peak, double wavenumber) {
    return Math.abs(Math.log(wavenumber / nearest(wavenumber).wavenumber())) > tolerance
        && neighbours(wavenumber).anyMatch(mode -> mode.wavenumber() == peak.wavenumber());
  }

  /** The maximum that is uphill of a known wavenumber, which may be an end of the range. */
  Mode climb(double start, DoubleFunction<Mode> modeAt) {
    double best = start;
    for (int step = 0; step < MOST_STEPS; step++) {
      best = hilltop(best);
      OptionalDouble move = move(best);
      if (move.isEmpty()) {
        return nearest(best);
      }
      double next = best * Math.exp(move.getAsDouble());
      add(modeAt.apply(Math.max(range.low(), Math.min(range.high(), next))));
    }
    throw new ConvergenceException(
        "the growth rate has no clear maximum near the wavenumber %.4g. Try one wavenumber, or a narrower range"
            .formatted(best));
  }

  /** The change in ln β from the best wavenumber to the next one to try; none at the maximum. */
  private OptionalDouble move(double best) {
    Double lower = known.lowerKey(best);
    Double higher = known.higherKey(best);
    double below = lower == null ? Double.POSITIVE_INFINITY : Math.log(best / lower);
    double above = higher == null ? Double.POSITIVE_INFINITY : Math.log(higher / best);
    if (best == range.low() || best == range.high()) {
      // An end is the maximum if the growth rate is smaller just inside it.
      double inwards = best == range.low() ? 2 * tolerance : -2 * tolerance;
      boolean seen = Math.min(below, above) < 3 * tolerance || !range.isRange();
      return seen ? OptionalDouble.empty() : OptionalDouble.of(inwards);
    }
    double gap = Math.sqrt(tolerance);
    if (lower == null || higher == null) {
      double last = Math.min(below, above);
      double stride = Double.isFinite(last) ? Math.min(LONGEST_STRIDE, Math.max(gap, last)) : gap;
      return OptionalDouble.of(lower == null ? -stride : stride);
    }
    double rise = (nearest(best).growth() - nearest(lower).growth()) / below;
    double fall = (nearest(best).growth() - nearest(higher).growth()) / above;
    double vertex = rise + fall > 0 ? (rise * above - fall * below) / (2 * (rise + fall)) : 0;
    if (Math.abs(vertex) > tolerance) {
      return OptionalDouble.of(vertex);
    }
    // The cubic term moves the vertex by about half the product of the two spacings.
    return below * above <= 2 * tolerance
        ? OptionalDouble.empty()
        : OptionalDouble.of(above > below ? gap : -gap);
  }

  private double hilltop(double start) {
    Mode top = nearest(start);
    Mode neighbour = neighbours(start).min(Mode.BY_FALLING_GROWTH).orElse(top);
    return neighbour.growth() > top.growth() ? hilltop(neighbour.wavenumber()) : start;
  }

  private Stream<Mode> neighbours(double wavenumber) {
    return Stream.of(known.lowerEntry(wavenumber), known.higherEntry(wavenumber))
        .filter(Objects::nonNull)
        .map(Map.Entry::getValue);
  }

  private Mode nearest(double wavenumber) {
    return Collections.min(
        known.values(),
        Comparator.comparingDouble(mode -> Math.abs(Math.log(mode.wavenumber() / wavenumber))));
  }
}
