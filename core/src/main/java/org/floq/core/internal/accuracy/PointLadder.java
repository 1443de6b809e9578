package org.floq.core.internal.accuracy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.stability.SpanwiseStability;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.study.Solvers;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.SpaceRefinement;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.AccuracyGoal;
import org.floq.core.spi.study.Allowance;
import org.floq.core.spi.study.DegreeValue;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.SolverSettings;
import org.floq.krylov.ConvergenceException;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Solves for one steady state or orbit at rising degrees, until all of its results agree. */
public final class PointLadder {
  /** More modes are computed than are wanted, since their order may change with the degree. */
  private static final int SPARE_MODES = 2;

  /** The time scheme's tolerance starts at this many times the accuracy, or at its default. */
  private static final double FIRST_TOLERANCE = 20;

  /**
   * Multipliers by time steps are good to about 4e-6 at their tightest tolerance. That serves
   * accuracies down to this one, at a tenth of the cost of collocation.
   */
  private static final double STEPPED_ACCURACY = 1e-5;

  private static final double STEPPED_TOLERANCE = 1e-4;

  /**
   * The largest growth in a range may exceed the one that is reported by this share of the goal.
   */
  private static final double PEAK_SHARE = 0.25;

  /** Their residual may be this share of the accuracy, up to a bound. */
  private static final double RESIDUAL_SHARE = 3e-2;

  private static final double LOOSEST_RESIDUAL = 1e-4;

  private static final int MOST_SCANS = 4;

  private final Rungs rungs;
  private final Journal journal;
  private final int wanted;
  private final List<Point> points = new ArrayList<>();
  private final List<DegreeValue> degrees = new ArrayList<>();

  /** The spanwise wavenumbers. All degrees are compared at one, once a scan has chosen it. */
  private @Nullable Wavenumbers spanwise;

  private List<GrowthSample> scan = List.of();

  /** The result with the largest bar. */
  private record WorstResult(String name, double bar) {}

  /** For a system on the survey mesh. */
  public PointLadder(
      Equations survey, AccuracyGoal goal, SolverSettings settings, Journal journal) {
    this.journal = journal;
    wanted = settings.multipliers();
    spanwise = settings.spanwise();
    SolverSettings spare = settings.withMultipliers(wanted == 0 ? 0 : wanted + SPARE_MODES);
    double usual = Solvers.of(survey, settings).solver().resolution().tolerance();
    Rungs asGiven = new Rungs(goal, spare, Rungs.degree(survey));
    rungs =
        asGiven.ownsTime()
            ? new Rungs(
                goal,
                spare.withTolerance(Math.min(usual, FIRST_TOLERANCE * goal.accuracy())),
                asGiven.survey())
            : asGiven;
  }

  /** The settings for the first solution. */
  public SolverSettings settings() {
    return rungs.settings();
  }

  /**
   * Climbs from a first point, and records each better one in its place.
   *
   * @throws ConvergenceException if the goal cannot be met
   */
  public Point climb(Point first) {
    add(first.spectrum() == null ? examined(first) : first);
    Spectrum surveyed = best().spectrum();
    Wavenumbers range = spanwise;
    if (range == null || !range.isRange() || surveyed == null) {
      raise();
      return best();
    }
    spanwise = Wavenumbers.only(surveyed.wavenumber());
    scan = surveyed.scan();
    for (int round = 0; round < MOST_SCANS; round++) {
      raise();
      if (confirmWavenumber(range)) {
        return best();
      }
    }
    throw new ConvergenceException(
        "The least stable wavenumber does not settle as the degree rises. Give --spanwise one wavenumber.");
  }

  /**
   * Scans the range again at the highest degree. If another wavenumber is clearly less stable
   * there, the degrees are examined anew at that one, and the answer is false.
   */
  private boolean confirmWavenumber(Wavenumbers range) {
    journal.progress(
        "scanning the wavenumbers at degree " + degrees.get(degrees.size() - 1).degree(), 1);
    Point best = best();
    Spectrum held = Objects.requireNonNull(best.spectrum());
    Spectrum scanned = spanwiseSpectrum(best.solution(), range);
    scan = scanned.scan();
    double period = best.solution().isOrbit() ? best.solution().period() : 1;
    double gain = (scanned.modes().get(0).growth() - held.modes().get(0).growth()) * period;
    if (gain <= PEAK_SHARE * rungs.goal().accuracy()
        && scanned.stable() == held.stable()
        && scanned.atEndOfScan() == held.atEndOfScan()) {
      String warning = held.warning() != null ? held.warning() : scanned.warning();
      points.set(points.size() - 1, best.withSpectrum(held.withScan(scan).withWarning(warning)));
      journal.record(best());
      return true;
    }
    spanwise = Wavenumbers.only(scanned.wavenumber());
    points.remove(points.size() - 1);
    degrees.remove(degrees.size() - 1);
    points.replaceAll(this::examined);
    add(best.withSpectrum(scanned));
    return false;
  }

  private void raise() {
    List<Double> bars = new ArrayList<>();
    while (!(worst().bar() <= rungs.goal().accuracy())) {
      int degree = degrees.get(degrees.size() - 1).degree();
      Optional<String> obstacle =
          ErrorBar.stalled(bars)
              ? Optional.of("it has stopped converging")
              : rungs.obstacle(best().solution(), degree + 1);
      if (obstacle.isPresent() && points.size() < ErrorBar.FEWEST_DEGREES && descend()) {
        continue;
      }
      if (obstacle.isPresent()) {
        throw new ConvergenceException(
            "The accuracy of %s was not reached. At degree %d the least accurate result is %s, to %s: %s."
                .formatted(
                    Rungs.show(rungs.goal().accuracy()),
                    degree,
                    worst().name(),
                    Rungs.show(worst().bar()),
                    obstacle.get()));
      }
      add(solved(best(), degree + 1));
      if (points.size() >= ErrorBar.FEWEST_DEGREES) {
        bars.add(worst().bar());
      }
    }
  }

  private boolean descend() {
    int degree = degrees.get(0).degree() - 1;
    if (Rungs.system(best().solution().equations(), degree).isEmpty()) {
      return false;
    }
    add(solved(points.get(0), degree));
    return true;
  }

  private Point solved(Point known, int degree) {
    journal.progress("at degree " + degree, 1);
    Equations target = Rungs.system(known.solution().equations(), degree).orElseThrow();
    AdaptiveSolver solver = Solvers.of(target, rungs.settings(target)).solver();
    Solution guess = GridTransfer.to(target, known.solution());
    Solution suited = Resampling.to(solver.resolution().suiting(guess), guess);
    return examined(
        Solvers.point(
            known.id(),
            Solvers.explained(() -> solver.solve(suited), "The solution at degree " + degree)));
  }

  private Point examined(Point point) {
    if (wanted == 0) {
      return point;
    }
    Solution solution = point.solution();
    if (spanwise == null) {
      return point.withSpectrum(Solvers.spectrum(stability(solution), solution, "The stability"));
    }
    Spectrum spectrum = spanwiseSpectrum(solution, spanwise);
    return point.withSpectrum(spanwise.isRange() ? spectrum : spectrum.withScan(scan));
  }

  private Spectrum spanwiseSpectrum(Solution solution, Wavenumbers wavenumbers) {
    var method =
        new SpanwiseStability(stability(solution), wavenumbers, rungs.goal().accuracy(), false);
    return Solvers.explained(() -> method.of(solution, scan), "The spanwise modes");
  }

  private Stability stability(Solution solution) {
    SolverSettings settings = rungs.settings(solution.equations());
    if (rungs.ownsTime() && rungs.goal().accuracy() >= STEPPED_ACCURACY) {
      double residual = Math.min(LOOSEST_RESIDUAL, RESIDUAL_SHARE * rungs.goal().accuracy());
      settings =
          settings
              .withTolerance(Math.max(settings.tolerance(), STEPPED_TOLERANCE))
              .withAllowance(new Allowance(0, residual));
    }
    return Solvers.of(solution.equations(), settings).stability();
  }

  private void add(Point point) {
    Equations equations = point.solution().equations();
    int degree = Rungs.degree(equations);
    int place = !degrees.isEmpty() && degree < degrees.get(0).degree() ? 0 : degrees.size();
    points.add(place, point);
    degrees.add(
        place, new DegreeValue(degree, 0, equations.spaceError(point.solution()).orElseThrow()));
    double bar = worst().bar();
    if (Double.isFinite(bar)) {
      points.set(points.size() - 1, doubted(best().withSpaceError(bar)));
    }
    journal.record(best());
  }

  /** The point with a warning if a mode lies on the boundary to within its own bar. */
  private Point doubted(Point point) {
    Spectrum spectrum = point.spectrum();
    double period = point.solution().isOrbit() ? point.solution().period() : 1;
    if (spectrum == null
        || spectrum.warning() != null
        || leading().stream()
            .noneMatch(
                mode ->
                    !mode.neutral()
                        && Math.abs(mode.growth()) * period <= bar(one -> nearest(one, mode)))) {
      return point;
    }
    String warning =
        "A growth rate is zero to within its error. A smaller --accuracy may tell its sign.";
    return point.withSpectrum(spectrum.withWarning(warning));
  }

  private WorstResult worst() {
    if (points.size() < ErrorBar.FEWEST_DEGREES) {
      return new WorstResult("unknown", Double.NaN);
    }
    Point best = best();
    List<WorstResult> all = new ArrayList<>();
    if (best.solution().isOrbit()) {
      all.add(
          new WorstResult(
              "the period",
              bar(one -> new Complex(one.solution().period())) / best.solution().period()));
    }
    SpaceRefinement refinement = best.solution().equations().refinement().orElseThrow();
    best.measures()
        .forEach(
            (name, value) -> {
              double size = Math.max(Math.abs(value), refinement.negligible(name, best.measures()));
              all.add(
                  new WorstResult(
                      name,
                      bar(one -> new Complex(one.measures().getOrDefault(name, value))) / size));
            });
    for (Mode mode : leading()) {
      all.add(
          new WorstResult(
              best.solution().isOrbit() ? "a multiplier" : "an eigenvalue",
              bar(one -> nearest(one, mode)) + mode.timeError() * value(best, mode).norm()));
    }
    return Collections.max(all, Comparator.comparingDouble(WorstResult::bar));
  }

  private double bar(Function<Point, Complex> result) {
    List<Double> changes = new ArrayList<>();
    for (int k = 1; k < points.size(); k++) {
      changes.add(result.apply(points.get(k)).subtract(result.apply(points.get(k - 1))).norm());
    }
    return Math.max(
        ErrorBar.of(degrees, changes),
        ErrorBar.ofCorners(best().solution().equations(), degrees, changes));
  }

  /** The modes that are reported. */
  private List<Mode> leading() {
    Spectrum spectrum = best().spectrum();
    List<Mode> modes = new ArrayList<>();
    int count = 0;
    for (Mode mode : spectrum == null ? List.<Mode>of() : spectrum.modes()) {
      if (count < wanted) {
        modes.add(mode);
      }
      count += mode.multiplicity();
    }
    return modes;
  }

  /** A point's eigenvalue or multiplier that stands for one of the best point's modes. */
  private Complex nearest(Point point, Mode mode) {
    Complex known = value(best(), mode);
    return Objects.requireNonNull(point.spectrum()).modes().stream()
        .filter(other -> other.sector().equals(mode.sector()))
        .map(other -> value(point, other))
        .min(Comparator.comparingDouble(other -> other.subtract(known).norm()))
        .orElse(known.add(1));
  }

  private static Complex value(Point point, Mode mode) {
    Complex exponent = new Complex(mode.growth(), mode.rotation());
    return point.solution().isOrbit()
        ? exponent.multiply(point.solution().period()).exp()
        : exponent;
  }

  private Point best() {
    return points.get(points.size() - 1);
  }
}
