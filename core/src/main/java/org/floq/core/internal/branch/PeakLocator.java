package org.floq.core.internal.branch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.stability.PeakSearch;
import org.floq.core.internal.stability.SpanwiseStability;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.Bracket;
import org.floq.krylov.ConvergenceException;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a maximum of the growth rate in the wavenumber passes through zero between two
 * points, so that a band of unstable wavenumbers is born or vanishes. There g = 0 and ∂g/∂β = 0,
 * which are met in turn: the first along the branch, and the second in the wavenumber.
 */
final class PeakLocator {
  /** Two unstable maxima that lie this close in ln β are one that has drifted. */
  private static final double DRIFT = 0.35;

  private static final int MOST_ROUNDS = 6;

  private final BranchSegment segment;
  private final String parameter;
  private final SpanwiseStability stability;
  private final ExaminedPoint start;
  private final ExaminedPoint end;
  private final Bracket bracket;
  private @Nullable Crossing trial;

  PeakLocator(
      Continuation continuation,
      SpanwiseStability stability,
      ExaminedPoint start,
      ExaminedPoint end) {
    segment = BranchSegment.between(continuation, start.point(), end.point());
    parameter = continuation.options().parameter();
    bracket = continuation.options().bracket(start.point(), end.point());
    this.stability = stability;
    this.start = start;
    this.end = end;
  }

  /** The unstable maxima of one scan whose bands the other scan does not have. */
  static List<GrowthSample> newBands(Spectrum here, Spectrum there) {
    List<GrowthSample> own = unstablePeaks(here);
    List<GrowthSample> fresh = new ArrayList<>(own);
    fresh.removeIf(peak -> growthAt(there, peak.wavenumber()) > 0);
    for (GrowthSample old : unstablePeaks(there)) {
      own.stream()
          .min(Comparator.comparingDouble(peak -> distance(peak, old)))
          .filter(peak -> distance(peak, old) < DRIFT || growthAt(here, old.wavenumber()) > 0)
          .ifPresent(fresh::remove);
    }
    return fresh;
  }

  /** A crossing for each band that only one of the points has. One not located has a bracket. */
  List<Crossing> crossings() {
    List<Crossing> found = new ArrayList<>();
    newBands(start.spectrum(), end.spectrum()).forEach(peak -> found.add(crossing(peak, false)));
    newBands(end.spectrum(), start.spectrum()).forEach(peak -> found.add(crossing(peak, true)));
    return found;
  }

  private Crossing crossing(GrowthSample peak, boolean rising) {
    ExaminedPoint unstable = rising ? end : start;
    Spectrum spectrum =
        peak.wavenumber() == unstable.spectrum().wavenumber()
            ? unstable.spectrum()
            : stability.method().leadingSpanwise(unstable.solution(), peak.wavenumber());
    Mode mode = spectrum.modes().get(0);
    double stable = growthAt((rising ? start : end).spectrum(), peak.wavenumber());
    return Attempt.of(
            () ->
                rising ? locate(mode, stable, peak.growth()) : locate(mode, peak.growth(), stable))
        .orElseGet(() -> Crossing.of(unstable.point(), mode, false).within(bracket));
  }

  /** Locates the crossing of a mode whose growth rates at the two points are roughly known. */
  private Crossing locate(Mode known, double first, double last) {
    double slope = last - first;
    double position = -first / slope;
    Solution near = segment.at(position, false).solution();
    Mode peak = fastest(near, segment.tracker(known).apply(near));
    for (int round = 0; round < MOST_ROUNDS; round++) {
      position =
          root(peak, peak.growth() - slope * position, peak.growth() + slope * (1 - position));
      Crossing found = Objects.requireNonNull(trial);
      peak = fastest(found.point().solution(), found.mode());
      if (peak.wavenumber() == found.mode().wavenumber()) {
        return found;
      }
    }
    throw new ConvergenceException("the critical wavenumber does not settle");
  }

  /** Where a mode crosses at its own wavenumber. This leaves the crossing in {@link #trial}. */
  private double root(Mode mode, double first, double last) {
    Function<Solution, Mode> tracker = segment.tracker(mode);
    trial = null;
    return segment.root(
        first,
        last,
        s -> {
          ContinuationPoint<Solution> point = segment.at(s, false);
          Mode tracked = tracker.apply(point.solution());
          trial = Crossing.of(point, tracked, false).after(trial, parameter);
          return tracked.significantGrowth(point.solution().period());
        });
  }

  private Mode fastest(Solution solution, Mode mode) {
    return PeakSearch.along(solution, mode, stability.range(), segment::tracker);
  }

  private static List<GrowthSample> unstablePeaks(Spectrum spectrum) {
    return spectrum.scan().stream().filter(sample -> sample.peak() && sample.growth() > 0).toList();
  }

  /** A scan's growth rate, interpolated linearly in ln β. */
  private static double growthAt(Spectrum spectrum, double wavenumber) {
    List<GrowthSample> scan = spectrum.scan();
    int above = 1;
    while (above < scan.size() - 1 && scan.get(above).wavenumber() < wavenumber) {
      above++;
    }
    GrowthSample low = scan.get(above - 1);
    GrowthSample high = scan.get(above);
    double share = Math.log(wavenumber / low.wavenumber()) / distance(low, high);
    return low.growth() + share * (high.growth() - low.growth());
  }

  private static double distance(GrowthSample a, GrowthSample b) {
    return Math.abs(Math.log(a.wavenumber() / b.wavenumber()));
  }
}
