package org.floq.core.internal.stability;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.stability.arnoldi.ArnoldiFloquet;
import org.floq.core.internal.stability.steady.RightmostEigenvalues;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.krylov.spi.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The spanwise modes of a solution, at one wavenumber or at the least stable one of a range. A
 * range is scanned evenly in ln β for the leading mode alone, and the scan's maxima are then
 * refined.
 *
 * @param method how many modes to find, and how well
 * @param accuracy by how much the largest growth rate may be missed; 1 for the usual amount
 * @param onBranch whether the solution is one of many. An orbit's scan is then rougher, and it gets
 *     only its leading and its unstable modes, since further ones cost as much as the whole scan
 */
public record SpanwiseStability(
    Stability method, Wavenumbers range, double accuracy, boolean onBranch) {
  /** The largest ratio of neighbouring wavenumbers. A mode leads over a factor of about two. */
  private static final double SPACING = 1.5;

  private static final int FEWEST_INTERVALS = 2;

  /** Multipliers by time steps cannot place a maximum more closely in ln β. */
  private static final double FINEST_FOR_ORBITS = 1e-3;

  /** The error in ln β that suffices for the orbits of a branch. Its events are placed better. */
  private static final double ORBITS_OF_BRANCH = 5e-2;

  /** The tolerance of costly estimates along a branch. They then err by about a fifth of this. */
  private static final double ROUGHEST = 1e-2;

  /** An estimate that misses ln |σ| by more than this has discredited its scan. */
  private static final double AGREEMENT = 2e-2;

  /** Along a branch, an estimate with ln |σ| below minus this decides by itself. */
  private static final double CLEARLY_STABLE = 0.15;

  public SpanwiseStability(Stability method, Wavenumbers range) {
    this(method, range, 1, false);
  }

  public Spectrum of(Solution solution) {
    return of(solution, List.of());
  }

  /** The same, given the scan of a solution nearby, whose maxima are good guesses. */
  public Spectrum of(Solution solution, List<GrowthSample> nearby) {
    return of(solution, nearby, List.of());
  }

  /** The same, given also some {@link #sample}s of this very solution. */
  public Spectrum of(Solution solution, List<GrowthSample> nearby, List<GrowthSample> known) {
    if (!range.isRange()) {
      return method.spanwise(solution, range.low());
    }
    // If a maximum proves false, the scan is made again with checks.
    return new RangeSearch(solution)
        .run(nearby, known)
        .or(() -> new RangeSearch(solution, true).run(nearby, List.of()))
        .orElseThrow();
  }

  /** The modes at one wavenumber, as the least stable one of a scan would have them. */
  public Spectrum at(Solution solution, double wavenumber) {
    Spectrum spectrum = new RangeSearch(solution).reported(wavenumber);
    return spectrum.withScan(List.of(GrowthSample.of(spectrum.modes().get(0), true)));
  }

  /** The wavenumbers with which a range's scan starts. */
  public List<Double> scanned() {
    double span = Math.log(range.high() / range.low());
    int intervals = Math.max(FEWEST_INTERVALS, (int) Math.ceil(span / Math.log(SPACING)));
    return IntStream.rangeClosed(0, intervals)
        .mapToObj(k -> k == intervals ? range.high() : range.low() * Math.exp(span * k / intervals))
        .toList();
  }

  /** What the scan finds at one of them, unless there is a warning about it. */
  public Optional<GrowthSample> sample(Solution solution, double wavenumber) {
    return Optional.of(new RangeSearch(solution).spectrum(wavenumber))
        .filter(spectrum -> spectrum.warning() == null)
        .map(spectrum -> GrowthSample.of(spectrum.modes().get(0), false));
  }

  /** The search of one solution's range. */
  private final class RangeSearch {
    private final Solution solution;
    private final boolean checked;
    private final double tolerance;
    private final NavigableMap<Double, Spectrum> spectra = new ConcurrentSkipListMap<>();

    /** The usual search, in which an orbit's scan leaves out the checks of its time steps. */
    RangeSearch(Solution solution) {
      this(solution, !solution.isOrbit());
    }

    RangeSearch(Solution solution, boolean checked) {
      this.solution = solution;
      this.checked = checked;
      double wanted =
          Math.max(0.3 * Math.sqrt(accuracy), solution.isOrbit() ? FINEST_FOR_ORBITS : 0);
      tolerance = Math.min(PeakSearch.tolerance(solution), wanted);
    }

    /** Empty if the checked method contradicts an estimate. */
    Optional<Spectrum> run(List<GrowthSample> nearby, List<GrowthSample> known) {
      PeakSearch search =
          new PeakSearch(range, onBranch && solution.isOrbit() ? ORBITS_OF_BRANCH : tolerance);
      List<Double> missing = new ArrayList<>(scanned());
      known.forEach(sample -> missing.remove((Double) sample.wavenumber()));
      known.forEach(sample -> search.add(sample.asMode()));
      scan(missing);
      missing.forEach(wavenumber -> search.add(leading(wavenumber)));
      refine(search, nearby);
      List<Mode> peaks = search.peaks();
      Spectrum spectrum = reported(peaks.get(0).wavenumber());
      if (!checked && !confirmed(peaks, spectrum.modes().get(0))) {
        return Optional.empty();
      }
      search.add(spectrum.modes().get(0));
      List<Double> tops = peaks.stream().map(Mode::wavenumber).toList();
      List<GrowthSample> samples =
          search.modes().stream()
              .map(m -> GrowthSample.of(m, tops.contains(m.wavenumber())))
              .toList();
      // A doubt at another wavenumber matters only if nothing is known to grow.
      boolean open = spectrum.warning() == null && spectrum.stable();
      return Optional.of(
          (open ? spectrum.withWarning(firstWarning()) : spectrum).withScan(samples));
    }

    private void scan(List<Double> wavenumbers) {
      // Two classes keep two threads busy. More at once would only hold more factors.
      int lanes = solution.equations().sectors().size() == 1 ? 2 : 1;
      Queue<Double> waiting = new ConcurrentLinkedQueue<>(wavenumbers);
      Workers.forEach(
          lanes,
          lane -> {
            for (Double next = waiting.poll(); next != null; next = waiting.poll()) {
              spectrum(next);
            }
          });
    }

    /** Refines each maximum that may be the largest or may be unstable. */
    private void refine(PeakSearch search, List<GrowthSample> nearby) {
      double largest = Double.NEGATIVE_INFINITY;
      for (Mode peak : search.peaks()) {
        if (search.bound(peak) >= Math.min(0, largest)) {
          nearby.stream()
              .filter(guess -> guess.peak() && search.flanks(peak, guess.wavenumber()))
              .findFirst()
              .ifPresent(guess -> search.add(leading(guess.wavenumber())));
          largest = Math.max(largest, search.climb(peak.wavenumber(), this::leading).growth());
        }
      }
    }

    /** The spectrum at the least stable wavenumber. */
    Spectrum reported(double wavenumber) {
      if (!(onBranch && solution.isOrbit())) {
        return method.spanwise(solution, wavenumber);
      }
      Spectrum estimate = spectrum(wavenumber);
      Mode first = estimate.modes().get(0);
      if (checked || first.growth() * solution.period() < -CLEARLY_STABLE) {
        return estimate;
      }
      return estimate.modes().size() == 1
          ? method
              .polished(solution, first)
              .orElseGet(() -> method.leadingSpanwise(solution, wavenumber))
          : method.leadingSpanwise(solution, wavenumber);
    }

    /**
     * Whether the checked method agrees on the largest maximum, which is known, and on each
     * unstable one.
     */
    private boolean confirmed(List<Mode> peaks, Mode largest) {
      for (Mode peak : peaks) {
        Mode other =
            peak == peaks.get(0)
                ? largest
                : peak.growth() > 0
                    ? method.leadingSpanwise(solution, peak.wavenumber()).modes().get(0)
                    : peak;
        double miss = Math.abs(other.growth() - peak.growth()) * solution.period();
        if (miss * Math.min(1, Math.exp(other.growth() * solution.period())) > AGREEMENT) {
          return false;
        }
      }
      return true;
    }

    private Mode leading(double wavenumber) {
      return spectrum(wavenumber).modes().get(0);
    }

    Spectrum spectrum(double wavenumber) {
      return spectra.computeIfAbsent(wavenumber, this::compute);
    }

    private Spectrum compute(double wavenumber) {
      List<Sector> sectors = solution.equations().spanwise(wavenumber);
      if (!solution.isOrbit()) {
        return RightmostEigenvalues.frozen(sectors, 0, solution.slices(), 1);
      }
      ArnoldiFloquet floquet = new ArnoldiFloquet(solution, sectors);
      double residual = tolerance * tolerance;
      return checked
          ? floquet.leading(1, residual)
          : floquet.estimate(residual, onBranch ? ROUGHEST : ROUGHEST / 10);
    }

    private @Nullable String firstWarning() {
      return spectra.entrySet().stream()
          .filter(entry -> entry.getValue().warning() != null)
          .map(
              entry ->
                  "At "
                      + GridTransfer.describe("wavenumber", entry.getKey())
                      + ": "
                      + entry.getValue().warning())
          .findFirst()
          .orElse(null);
    }
  }
}
