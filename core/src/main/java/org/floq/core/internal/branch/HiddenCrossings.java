package org.floq.core.internal.branch;

import java.util.Comparator;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SectorId;
import org.jspecify.annotations.Nullable;

/** The signs that a mode has crossed and come back within a step, which no count shows. */
record HiddenCrossings(ContinuationOptions options) {
  /** How many of the modes nearest to the boundary are followed by their shapes. */
  private static final int WATCHED = 6;

  /** A bend of a real growth rate is noise below this share of the spectrum's own rates. */
  private static final double REAL_NOISE = 1e-9;

  /** Whether spectra are cheap enough to follow up every sign. */
  static boolean affordable(ExaminedPoint point) {
    return SolverStrategy.of(point.solution()).findsAllModes();
  }

  /**
   * Whether a pair on the unit circle passes +1 or -1, where a tongue of instability may lie that
   * is narrower than the step and that no growth rate announces.
   */
  static boolean passesResonance(ExaminedPoint start, ExaminedPoint end) {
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
   * Whether a mode may have crossed and come back between the last two of three points, which may
   * be given in either order along the branch.
   */
  boolean mayCrossAndReturn(ExaminedPoint before, ExaminedPoint start, ExaminedPoint end) {
    boolean thorough = affordable(start);
    if (start.undecided() || (!thorough && start.changes(end) > 0)) {
      return false;
    }
    double back = options.distance(before.solution(), start.solution());
    double ahead = options.distance(start.solution(), end.solution());
    double rate =
        start.solution().isOrbit()
            ? 100 / start.solution().period()
            : start.spectrum().modes().stream()
                    .mapToDouble(m -> Math.abs(m.growth()))
                    .max()
                    .orElse(0)
                * 1e-4;
    GrowthParabola parabola =
        new GrowthParabola(back, ahead, thorough ? REAL_NOISE * rate : 0, thorough);
    for (SectorId sector : start.sectors()) {
      int count = start.count(sector);
      for (int rank = count - 1; rank <= count && before.count(sector) == count; rank++) {
        if (parabola.returns(
            before.ranked(sector, rank), start.ranked(sector, rank), end.ranked(sector, rank))) {
          return true;
        }
      }
      // Ranks mislead where a mode overtakes a slower one.
      if (thorough
          && start
              .modes(sector)
              .sorted(Comparator.comparingDouble(mode -> Math.abs(mode.growth())))
              .limit(WATCHED)
              .anyMatch(
                  mode ->
                      parabola.returns(
                          before.mostAlike(mode).orElse(null),
                          mode,
                          end.mostAlike(mode).orElse(null)))) {
        return true;
      }
    }
    return false;
  }

  /**
   * The parabola through a growth rate at three points.
   *
   * @param back the arclength from the first point to the second
   * @param ahead that from the second to the third
   * @param anywhere whether it is examined all along the last step, or only in its middle
   */
  private record GrowthParabola(double back, double ahead, double noise, boolean anywhere) {
    /**
     * Whether it changes sign and back in the last step, or would if it were bent twice as much.
     */
    boolean returns(@Nullable Mode a, @Nullable Mode b, @Nullable Mode c) {
      if (a == null || b == null || c == null || b.grows() != c.grows()) {
        return false;
      }
      double rise = c.growth() - b.growth();
      double bend = (rise / ahead - (b.growth() - a.growth()) / back) / (back + ahead);
      double deviation = -bend * ahead * ahead / 4;
      if (Math.abs(deviation) <= Math.max(noise, Mode.NOISE * b.frequency())) {
        return false;
      }
      double s = anywhere ? Math.max(0, Math.min(1, 0.5 + rise / (16 * deviation))) : 0.5;
      double line = b.growth() + s * rise;
      return (line + 8 * deviation * s * (1 - s)) * line < 0;
    }
  }
}
