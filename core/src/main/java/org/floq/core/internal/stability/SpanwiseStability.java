package org.floq.core.internal.stability;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.DoubleFunction;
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

/**
 * The spanwise modes of a solution, at one wavenumber or at the least stable one of a range. A
 * range is scanned evenly in ln β for the leading mode alone, and the scan's maxima are then
 * refined.
 *
 * @param method how many modes to find, and how well
 * @param accuracy by how much the largest growth rate may be missed; 1 for the usual amount
 */
public record SpanwiseStability(Stability method, Wavenumbers range, double accuracy) {
  /** The largest ratio of neighbouring wavenumbers. A mode leads over a factor of about two. */
  private static final double SPACING = 1.4;

  private static final int FEWEST_INTERVALS = 2;

  /** Multipliers by time steps cannot place a maximum more closely in ln β. */
  private static final double FINEST_FOR_ORBITS = 1e-3;

  public SpanwiseStability(Stability method, Wavenumbers range) {
    this(method, range, 1);
  }

  public Spectrum of(Solution solution) {
    return of(solution, List.of());
  }

  /** The same, given the scan of a solution nearby, whose maxima are good guesses. */
  public Spectrum of(Solution solution, List<GrowthSample> nearby) {
    if (!range.isRange()) {
      return method.spanwise(solution, range.low());
    }
    double wanted = Math.max(0.3 * Math.sqrt(accuracy), solution.isOrbit() ? FINEST_FOR_ORBITS : 0);
    double tolerance = Math.min(PeakSearch.tolerance(solution), wanted);
    NavigableMap<Double, String> warnings = new ConcurrentSkipListMap<>();
    DoubleFunction<Mode> leading =
        wavenumber -> leading(solution, wavenumber, tolerance * tolerance, warnings);
    PeakSearch search = new PeakSearch(range, tolerance);
    scan(solution, leading, search);
    refine(search, leading, nearby);
    Spectrum spectrum = method.spanwise(solution, search.peaks().get(0).wavenumber());
    List<Double> peaks = search.peaks().stream().map(Mode::wavenumber).toList();
    search.add(spectrum.modes().get(0));
    List<GrowthSample> samples =
        search.modes().stream()
            .map(
                m ->
                    new GrowthSample(
                        m.wavenumber(), m.growth(), m.frequency(), peaks.contains(m.wavenumber())))
            .toList();
    // A doubt at another wavenumber matters only if nothing is known to grow.
    boolean doubted = spectrum.warning() == null && spectrum.stable() && !warnings.isEmpty();
    return (doubted ? spectrum.withWarning(warnings.firstEntry().getValue()) : spectrum)
        .withScan(samples);
  }

  private void scan(Solution solution, DoubleFunction<Mode> leading, PeakSearch search) {
    double span = Math.log(range.high() / range.low());
    int intervals = Math.max(FEWEST_INTERVALS, (int) Math.ceil(span / Math.log(SPACING)));
    double[] wavenumbers = new double[intervals + 1];
    Arrays.setAll(
        wavenumbers,
        k -> k == intervals ? range.high() : range.low() * Math.exp(span * k / intervals));
    // Time steps in one class keep one thread busy, whereas factors and two classes use more.
    int together = solution.isOrbit() && solution.equations().sectors().size() == 1 ? 2 : 1;
    for (int first = 0; first < wavenumbers.length; first += together) {
      double[] batch =
          Arrays.copyOfRange(wavenumbers, first, Math.min(first + together, wavenumbers.length));
      Workers.map(batch.length, k -> leading.apply(batch[k])).forEach(search::add);
    }
  }

  /** Refines each maximum that may be the largest or may be unstable. */
  private static void refine(
      PeakSearch search, DoubleFunction<Mode> leading, List<GrowthSample> nearby) {
    double largest = Double.NEGATIVE_INFINITY;
    for (Mode peak : search.peaks()) {
      if (search.bound(peak) >= Math.min(0, largest)) {
        nearby.stream()
            .filter(guess -> guess.peak() && search.flanks(peak, guess.wavenumber()))
            .findFirst()
            .ifPresent(guess -> search.add(leading.apply(guess.wavenumber())));
        largest = Math.max(largest, search.climb(peak.wavenumber(), leading).growth());
      }
    }
  }

  private static Mode leading(
      Solution solution, double wavenumber, double residual, Map<Double, String> warnings) {
    List<Sector> sectors = solution.equations().spanwise(wavenumber);
    Spectrum spectrum =
        solution.isOrbit()
            ? new ArnoldiFloquet(solution, sectors).leading(1, residual)
            : RightmostEigenvalues.frozen(sectors, 0, solution.slices(), 1);
    if (spectrum.warning() != null) {
      warnings.put(
          wavenumber,
          "At " + GridTransfer.describe("wavenumber", wavenumber) + ": " + spectrum.warning());
    }
    return spectrum.modes().get(0);
  }
}
