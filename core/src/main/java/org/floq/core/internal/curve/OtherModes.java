package org.floq.core.internal.curve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.floq.core.internal.stability.SpanwiseStability;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.Wavenumbers;
import org.jspecify.annotations.Nullable;

/**
 * The modes at a point of a curve apart from the critical one, by falling growth. A pair is listed
 * twice.
 *
 * @param plane the plane spectrum, with the critical mode marked as neutral if it is in it
 * @param spanwise the same for the spanwise modes, if there are any to examine
 * @param critical the critical mode as a spectrum has it, if one does
 */
record OtherModes(
    List<Mode> modes,
    Spectrum plane,
    @Nullable Spectrum spanwise,
    @Nullable Mode critical,
    double period) {
  /** A growth rate below this share of the system's own rate counts as none. */
  private static final double NOISE = 1e-7;

  /**
   * A maximum of the growth rate that lies this close to the critical wavenumber, in ln β, is its
   * own.
   */
  private static final double OWN_PEAK = 0.2;

  static OtherModes of(CurveProblem problem, CurvePoint point) {
    Solution solution = point.solution();
    Spectrum plane = problem.stability().of(solution);
    double wavenumber = point.mode().wavenumber();
    Wavenumbers range = problem.variesWavenumber() ? null : problem.settings().spanwise();
    Spectrum scanned =
        range == null || (wavenumber > 0 && !range.isRange())
            ? null
            : new SpanwiseStability(problem.stability(), range, 1, true).of(solution);
    Spectrum spanwise =
        wavenumber == 0
            ? scanned
            : problem
                .stability()
                .spanwise(solution, wavenumber)
                .withScan(scanned == null ? List.of() : scanned.scan());
    Spectrum own = wavenumber == 0 ? plane : Objects.requireNonNull(spanwise);
    List<Mode> others = new ArrayList<>();
    Mode critical = nearest(problem, point, own.modes());
    for (Spectrum spectrum : spanwise == null ? List.of(plane) : List.of(plane, spanwise)) {
      for (Mode mode : spectrum.modes()) {
        if (!mode.neutral() && mode != critical) {
          others.addAll(Collections.nCopies(mode.multiplicity(), mode));
        }
      }
      spectrum.scan().stream()
          .filter(
              peak ->
                  peak.peak()
                      && Math.abs(Math.log(peak.wavenumber() / spectrum.wavenumber())) > OWN_PEAK)
          .forEach(peak -> others.add(peak.asMode()));
    }
    if (critical != null && !problem.paired()) {
      addPartner(problem, critical, others, solution.period());
    }
    others.sort(Mode.BY_FALLING_GROWTH);
    return new OtherModes(
        others,
        marked(plane, critical),
        spanwise == null ? null : marked(spanwise, critical),
        critical,
        solution.period());
  }

  /** How many grow. */
  int unstable(CurveProblem problem) {
    double least = NOISE * (period > 0 ? 1 / period : problem.rate());
    return (int)
        modes.stream()
            .filter(
                mode ->
                    mode.growth()
                        > Math.max(
                            least,
                            period > 0
                                ? 3 * mode.timeError() / period
                                : mode.conditioning().error()))
            .count();
  }

  /**
   * Whether their count can be relied on. Beside a fold of orbits, the twin of the neutral
   * multiplier is expected.
   */
  boolean trusted(CurveProblem problem) {
    boolean twin =
        period > 0
            && (problem.kind() == EventKind.FOLD || problem.kind() == EventKind.BRANCH_POINT);
    return (twin || plane.warning() == null) && (spanwise == null || spanwise.warning() == null);
  }

  /** The growth rate with a rank, from 0; far below 0 if there are fewer. */
  double growth(int rank) {
    return rank < modes.size() ? modes.get(rank).growth() : -1;
  }

  /**
   * The mode of the critical one's class that lies nearest to it, unless the list ends before that.
   */
  private static @Nullable Mode nearest(CurveProblem problem, CurvePoint point, List<Mode> modes) {
    double period = point.solution().period();
    Mode known = point.mode();
    boolean real = !problem.paired();
    ToDoubleFunction<Mode> distance =
        mode ->
            real
                ? problem.distance(mode, period).norm()
                : Math.hypot(mode.growth(), mode.rotation() - known.rotation())
                    * (period > 0 ? period : 1 / Math.max(problem.rate(), known.rotation()));
    return modes.stream()
        .filter(
            mode ->
                !mode.neutral()
                    && mode.sector().equals(known.sector())
                    && distance.applyAsDouble(mode) < 0.1)
        .min(Comparator.comparingDouble(distance))
        .orElse(null);
  }

  /**
   * Where a second real mode meets the critical one, errors split the two, even into a pair. Their
   * sum is accurate, and so stands for the second.
   */
  private static void addPartner(
      CurveProblem problem, Mode critical, List<Mode> others, double period) {
    if (critical.pair()) {
      double rotation = problem.kind() == EventKind.PERIOD_DOUBLING ? Math.PI / period : 0;
      others.add(
          new Mode(
              critical.sector(),
              2 * critical.growth(),
              rotation,
              false,
              rotation,
              false,
              critical.residual(),
              critical.vector()));
      return;
    }
    others.stream()
        .filter(
            mode ->
                !mode.pair()
                    && mode.sector().equals(critical.sector())
                    && problem.distance(mode, period).norm() < 1e-2)
        .min(Comparator.comparingDouble(mode -> Math.abs(mode.growth())))
        .ifPresent(
            mode ->
                others.set(
                    others.indexOf(mode), mode.withGrowth(mode.growth() + critical.growth())));
  }

  private static Spectrum marked(Spectrum spectrum, @Nullable Mode critical) {
    return spectrum.withModes(
        spectrum.modes().stream().map(mode -> mode == critical ? mode.asNeutral() : mode).toList());
  }
}
