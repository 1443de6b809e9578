package org.floq.core.internal.curve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.floq.core.internal.stability.PeakSearch;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.krylov.ConvergenceException;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The test function of a curve, at solutions near one of its points. A small system's comes from
 * its whole spectrum, as a symmetric function of the eigenvalues that stays smooth where two of
 * them meet. A large system's is the growth rate of the one mode that is followed. A fold needs
 * neither: see {@link CurveCoordinates}.
 */
final class CriticalTest {
  /** So many real modes, the nearest to crossing, may make up a pair. */
  private static final int CANDIDATES = 4;

  /** No multiplier counts as further from the critical value. */
  private static final double FAR_MULTIPLIER = 8;

  private final CurveProblem problem;
  private CriticalMode last;
  private @Nullable Function<Solution, Mode> tracker;

  CriticalTest(CurveProblem problem, CriticalMode near) {
    this.problem = problem;
    last = near;
  }

  CriticalMode at(Solution solution, double second) {
    if (problem.variesWavenumber() && second != last.mode().wavenumber()) {
      follow(last.mode().atWavenumber(second), solution);
    }
    boolean paired = problem.paired();
    if (SolverStrategy.of(solution).findsAllModes() && !last.mode().sector().isSpanwise()) {
      List<Mode> modes = own(problem.stability().of(solution));
      last = paired ? pair(modes, solution.period()) : determinant(modes, solution.period());
      return last;
    }
    Optional<Mode> tracked = tracked(solution).filter(mode -> mode.pair() == paired);
    if (tracked.isEmpty() && !paired) {
      throw new ConvergenceException(
          "the critical mode meets another, and the two become a complex pair");
    }
    // Where a pair is about to meet, only a spectrum shows both of its values.
    last =
        tracked
            .map(mode -> CriticalMode.of(mode, solution.period()))
            .orElseGet(() -> pair(own(spectrum(solution)), solution.period()));
    return last;
  }

  /**
   * Moves a spanwise mode to the wavenumber at which it grows fastest, and tells whether that is
   * another.
   */
  boolean maximise(Solution solution) {
    Wavenumbers range = problem.criticalWavenumbers().orElse(null);
    Mode peak =
        range == null
            ? last.mode()
            : PeakSearch.along(solution, last.mode(), range, problem::tracker);
    boolean moved = peak.wavenumber() != last.mode().wavenumber();
    if (moved) {
      follow(peak, solution);
    }
    return moved;
  }

  private void follow(Mode mode, Solution solution) {
    last = CriticalMode.of(mode, solution.period());
    tracker = null;
  }

  private Optional<Mode> tracked(Solution solution) {
    Function<Solution, Mode> known = tracker != null ? tracker : problem.tracker(last.mode());
    tracker = null;
    try {
      Mode mode = known.apply(solution);
      tracker = mode.pair() == last.mode().pair() ? known : null;
      return Optional.of(mode);
    } catch (ConvergenceException lost) {
      if (!last.mode().pair()) {
        throw lost;
      }
      return Optional.empty();
    }
  }

  private Spectrum spectrum(Solution solution) {
    double wavenumber = last.mode().wavenumber();
    return wavenumber > 0
        ? problem.stability().spanwise(solution, wavenumber)
        : problem.stability().of(solution);
  }

  private List<Mode> own(Spectrum spectrum) {
    return spectrum.modes().stream()
        .filter(mode -> !mode.neutral() && mode.sector().equals(last.mode().sector()))
        .toList();
  }

  /**
   * The product of all distances from the critical value, each bounded in size. Multipliers that
   * lie near the unit circle count in full, which keeps the product nearly linear across a narrow
   * band of stability.
   */
  private CriticalMode determinant(List<Mode> modes, double period) {
    double product = 1;
    double least = Double.POSITIVE_INFINITY;
    Mode nearest = last.mode();
    for (Mode mode : modes) {
      Complex distance = problem.distance(mode, period);
      double size =
          period > 0
              ? FAR_MULTIPLIER * Math.tanh(distance.norm() / FAR_MULTIPLIER)
              : Math.tanh(4 * distance.norm());
      product *= mode.pair() ? size * size : Math.copySign(size, distance.getReal());
      if (distance.norm() < least) {
        least = distance.norm();
        nearest = mode;
      }
    }
    return new CriticalMode(product, nearest, 0);
  }

  /**
   * The complex pair, or the two real modes, that are most like the last. Their mean growth is the
   * value.
   */
  private CriticalMode pair(List<Mode> modes, double period) {
    List<CriticalMode> pairs = new ArrayList<>();
    for (Mode mode : modes) {
      if (mode.pair()) {
        pairs.add(CriticalMode.of(mode, period));
      }
    }
    List<Mode> real =
        modes.stream()
            .filter(mode -> !mode.pair())
            .sorted(Comparator.comparingDouble(mode -> Math.abs(mode.growth())))
            .limit(CANDIDATES)
            .toList();
    for (int i = 0; i < real.size(); i++) {
      for (Mode other : real.subList(0, i)) {
        Mode one = real.get(i);
        double mean = (one.growth() + other.growth()) / 2;
        double half = (one.growth() - other.growth()) / 2;
        if (period == 0) {
          pairs.add(new CriticalMode(mean, last.mode(), -half * half));
        } else if ((one.rotation() > 0) == (other.rotation() > 0)) {
          pairs.add(
              new CriticalMode(
                  mean * period,
                  last.mode(),
                  (one.rotation() > 0 ? -1 : 1) * Math.cosh(half * period)));
        }
      }
    }
    return pairs.stream()
        .min(Comparator.comparingDouble(pair -> unlikeness(pair, period)))
        .orElseThrow(() -> new ConvergenceException("the critical pair is lost"));
  }

  private double unlikeness(CriticalMode pair, double period) {
    double scale =
        period > 0 ? 1 : Math.sqrt(Math.abs(pair.separation()) + Math.abs(last.separation()));
    return scale * Math.abs(pair.value()) + Math.abs(pair.separation() - last.separation());
  }
}
