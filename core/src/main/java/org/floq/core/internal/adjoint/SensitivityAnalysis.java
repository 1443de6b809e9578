package org.floq.core.internal.adjoint;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ObjDoubleConsumer;
import org.floq.core.internal.conservation.HeldEquations;
import org.floq.core.internal.solve.Corrector;
import org.floq.core.internal.solve.Newton;
import org.floq.core.internal.solve.OrbitFamily;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.AdjointMode;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.Sensitivities;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The total derivatives of a period, a mode and a threshold in all parameters. The solution's own
 * change takes one solve for each parameter with the same factors, and the mode's comes from its
 * adjoint.
 */
public final class SensitivityAnalysis {
  /**
   * A state's own branch point is singular, so its derivatives are the mean of those so far to
   * either side.
   */
  private static final double BESIDE = 3e-4;

  /**
   * Eigenvalues that lie closer than this share of their size, or of a radian in a period, are one.
   */
  private static final double SAME = 1e-6;

  /** A steady state's eigenvalue below this share of the next ones is zero. */
  private static final double SINGULAR = 1e-13;

  private final Solution solution;
  private final double tolerance;
  private final Map<String, Double> period = new LinkedHashMap<>();
  private final Map<String, Double> growth = new LinkedHashMap<>();
  private final Map<String, Double> frequency = new LinkedHashMap<>();
  private final Map<String, Double> value = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable AdjointMode shapes;

  private SensitivityAnalysis(Solution solution) {
    this.solution = solution;
    tolerance = solution.isOrbit() ? 2 * ModeSensitivity.tolerance(solution) : 1e-9;
    if (solution.equations() instanceof HeldEquations) {
      warnings.add("The conserved quantities keep their values in these derivatives.");
    }
  }

  /**
   * Those of a point, and of one of its modes.
   *
   * @param mode null for a solution that has none
   * @param others the point's modes, among which a copy of that one would be
   * @throws BadInputException if the mode's eigenvalue is a multiple one
   */
  public static Sensitivities of(Point point, @Nullable Mode mode, List<Mode> others) {
    Event event = point.event();
    if (event == null || mode == null || event.kind() == EventKind.FOLD) {
      return ofMode(point, mode, others);
    }
    // The spectrum holds its own copy of the critical mode.
    if (mode.equals(event.mode()) || nearest(others, event.mode()).equals(Optional.of(mode))) {
      return ofMode(point, event.mode(), others);
    }
    Sensitivities own = ofMode(point, mode, others);
    List<String> warnings = new ArrayList<>(own.warnings());
    Map<String, Double> threshold = Map.of();
    try {
      threshold = ofMode(point, event.mode(), others).value();
    } catch (BadInputException multiple) {
      warnings.add("The critical mode is a multiple one, so the threshold has no derivative.");
    }
    return new Sensitivities(
        own.period(),
        own.growth(),
        own.frequency(),
        threshold,
        own.shapes(),
        own.phaseResponse(),
        warnings);
  }

  /**
   * Those of an orbit, and of its first mode if that can be computed. A relaxation oscillation's
   * may decay too fast for that, and its period and phase response do not need it.
   */
  public static Sensitivities ofOrbit(Point orbit, @Nullable Mode first, List<Mode> others) {
    String reason = "No mode beside the neutral one is large enough to be computed";
    try {
      if (first != null || orbit.solution().equations().dimension() == 1) {
        return ofMode(orbit, first, others);
      }
    } catch (ConvergenceException unresolved) {
      reason = String.valueOf(unresolved.getMessage());
    }
    Sensitivities rest = ofMode(orbit, null, others);
    List<String> warnings = new ArrayList<>(rest.warnings());
    warnings.add("The growth rate and the frequency are left out. " + reason + ".");
    return new Sensitivities(
        rest.period(), Map.of(), Map.of(), Map.of(), null, rest.phaseResponse(), warnings);
  }

  /** The mode of the same class, and not neutral, whose exponent is nearest to a given one's. */
  private static Optional<Mode> nearest(List<Mode> modes, Mode to) {
    return modes.stream()
        .filter(other -> !other.neutral() && other.sector().equals(to.sector()))
        .min(Comparator.comparingDouble(other -> distance(other, to)));
  }

  private static double distance(Mode one, Mode other) {
    return Math.hypot(one.growth() - other.growth(), one.rotation() - other.rotation());
  }

  private static Sensitivities ofMode(Point point, @Nullable Mode mode, List<Mode> others) {
    Event event = point.event();
    Solution at = point.solution();
    boolean singular =
        event != null
            && event.mode().sector().holdsStates()
            && (event.kind() == EventKind.FOLD || event.kind() == EventKind.BRANCH_POINT);
    if (!singular || at.equations() instanceof OrbitFamily) {
      requireIsolated(at, others);
    }
    if (mode != null && !singular) {
      requireSimple(at, mode, others);
    }
    SensitivityAnalysis analysis =
        new SensitivityAnalysis(singular ? at : Eigenfunction.inSuitedScheme(at));
    if (event != null && event.kind() == EventKind.FOLD) {
      analysis.atFold(event, Objects.requireNonNull(point.heading()).tangent());
      return analysis.results(null);
    }
    if (event != null && singular) {
      analysis.atBranchPoint(
          event, Objects.requireNonNull(point.heading()).tangent(), Objects.requireNonNull(mode));
    } else {
      analysis.differentiate(mode);
    }
    if (event != null && mode != null && mode.equals(event.mode())) {
      analysis.threshold(event.parameter());
    }
    return analysis.results(singular ? null : analysis.phaseResponse());
  }

  /** Where a second mode is neutral, the parameters do not say where the solution goes. */
  private static void requireIsolated(Solution at, List<Mode> modes) {
    // Rounding splits a Jordan block, and moves the neutral multiplier as far as the other.
    double defect =
        modes.stream()
            .filter(mode -> mode.neutral() && mode.sector().holdsStates())
            .mapToDouble(mode -> Math.hypot(mode.growth(), mode.rotation()))
            .sum();
    double least =
        at.isOrbit()
            ? SAME * rate(at, modes) + (ModeSensitivity.isFlow(at) ? 0 : 10 * defect)
            : SINGULAR * rate(at, modes);
    boolean singular =
        modes.stream()
            .anyMatch(
                mode ->
                    !mode.neutral()
                        && mode.sector().holdsStates()
                        && Math.hypot(mode.growth(), mode.rotation()) <= least);
    if (singular || at.equations() instanceof OrbitFamily) {
      throw new BadInputException(
          "This solution is one of a family, as a conservative system's orbits are, or lies on a bifurcation."
              + " The parameters do not fix it, so it has no derivatives in them.");
    }
  }

  /** The size against which eigenvalues or exponents are told apart. */
  private static double rate(Solution at, List<Mode> modes) {
    return at.isOrbit()
        ? 1 / at.period()
        : modes.stream()
            .mapToDouble(mode -> Math.hypot(mode.growth(), mode.rotation()))
            .sorted()
            .limit(4)
            .max()
            .orElse(0);
  }

  private static void requireSimple(Solution at, Mode mode, List<Mode> others) {
    double size = rate(at, others);
    long near =
        others.stream()
            .filter(
                other ->
                    distance(other, mode)
                        <= size * Math.max(SAME, at.isOrbit() ? Modes.SAME * mode.residual() : 0))
            .count();
    double offAxis =
        at.isOrbit() ? Math.abs(Math.sin(mode.rotation() * at.period())) * size : mode.rotation();
    if (near > 1 || (mode.pair() && offAxis <= SAME * size)) {
      throw multiple(at);
    }
  }

  private static BadInputException multiple(Solution at) {
    return new BadInputException(
        "This mode's %s is a multiple one, and so has no derivative. Choose another mode, or other parameter values."
            .formatted(at.isOrbit() ? "multiplier" : "eigenvalue"));
  }

  private void differentiate(@Nullable Mode mode) {
    ModeSensitivity moving = mode == null ? null : new ModeSensitivity(solution, mode);
    if (moving != null && moving.multiple()) {
      throw multiple(solution);
    }
    shapes = moving == null ? null : moving.shapes();
    String any = solution.equations().parameters().keySet().stream().findFirst().orElse(null);
    UnknownSpace held = new UnknownSpace(solution, any, 1, 0);
    Corrector corrector = new Corrector(held, held.pack(solution), null, PhaseConstraint.INTEGRAL);
    forEachParameter(
        (name, scale) -> {
          UnknownSpace space = new UnknownSpace(solution, name, scale, 0);
          double[] tangent = corrector.response(name, scale, tolerance);
          tangent[space.parameterIndex()] = 1;
          double length = Math.min(space.norm(tangent), 1e3 / scale);
          DoubleFunction<Solution> line =
              s -> space.unpack(Vectors.sum(1, space.pack(solution), s / length, tangent));
          double periodSlope =
              solution.equations().forced()
                  ? (line.apply(1e-5).period() - line.apply(-1e-5).period()) * length / 2e-5
                  : tangent[space.periodIndex()];
          if (moving != null) {
            Complex exponent = moving.derivative(line).multiply(length);
            growth.put(name, exponent.getReal());
            frequency.put(name, moving.frequency(exponent, periodSlope));
          }
          if (solution.isOrbit()) {
            period.put(name, periodSlope);
          }
        });
  }

  /**
   * With the place along the branch held, the event's own parameter moves just as the fold does.
   */
  private void atFold(Event event, double[] tangent) {
    UnknownSpace space = new UnknownSpace(solution, event.parameter(), scale(event.parameter()), 0);
    Corrector corrector =
        new Corrector(space, space.pack(solution), tangent, PhaseConstraint.INTEGRAL);
    forEachParameter(
        (name, scale) -> {
          if (!name.equals(event.parameter())) {
            value.put(name, corrector.response(name, scale, tolerance)[space.parameterIndex()]);
          }
        });
    warnings.add(
        "At a fold the solution and its modes have no finite derivatives, so only the threshold's are given.");
  }

  private void atBranchPoint(Event event, double[] tangent, Mode mode) {
    UnknownSpace space = new UnknownSpace(solution, event.parameter(), scale(event.parameter()), 0);
    for (int side : new int[] {-1, 1}) {
      double[] guess =
          Vectors.sum(1, space.pack(solution), side * BESIDE / space.norm(tangent), tangent);
      Solution there =
          new Corrector(space, guess, tangent, PhaseConstraint.INTEGRAL)
              .solve(Newton.global(1e-11));
      Mode moved =
          nearest(new Stability(Stability.USUAL_COUNT, false, 0).of(there).modes(), mode)
              .orElseThrow();
      SensitivityAnalysis beside = new SensitivityAnalysis(Eigenfunction.inSuitedScheme(there));
      beside.differentiate(moved);
      beside.period.forEach((name, slope) -> period.merge(name, slope / 2, Double::sum));
      beside.growth.forEach((name, slope) -> growth.merge(name, slope / 2, Double::sum));
      beside.frequency.forEach((name, slope) -> frequency.merge(name, slope / 2, Double::sum));
      AdjointMode near = Objects.requireNonNull(beside.shapes);
      shapes = new AdjointMode(mode, near.direct(), near.adjoint(), near.residual());
    }
    warnings.add(
        "These derivatives hold for parameters that leave the branch point intact, as those that keep a symmetry do.");
  }

  private void threshold(String own) {
    double slope = growth.getOrDefault(own, 0.0);
    if (slope == 0) {
      warnings.add(
          "The growth rate does not change with "
              + own
              + " here, so the threshold has no derivative.");
      return;
    }
    growth.forEach(
        (name, other) -> {
          if (!name.equals(own)) {
            value.put(name, -other / slope + 0.0);
          }
        });
  }

  private @Nullable DoubleFunction<double[]> phaseResponse() {
    if (!solution.isOrbit() || solution.equations().forced() || ModeSensitivity.isFlow(solution)) {
      return null;
    }
    if (solution.equations() instanceof HeldEquations) {
      warnings.add(
          "There is no phase response, since a kick changes a conserved quantity and so the orbit.");
      return null;
    }
    try {
      return PhaseResponse.of(solution);
    } catch (ConvergenceException e) {
      warnings.add("The phase response could not be computed: " + e.getMessage() + ".");
      return null;
    }
  }

  /** A parameter that cannot be moved both ways is left out, with a warning. */
  private void forEachParameter(ObjDoubleConsumer<String> work) {
    for (String name : solution.equations().parameters().keySet()) {
      try {
        work.accept(name, scale(name));
      } catch (BadInputException fixed) {
        warnings.add("There is no derivative in " + name + ". " + fixed.getMessage());
      }
    }
  }

  private double scale(String name) {
    double size = Math.abs(solution.parameter(name));
    return size > 0 ? size : 1;
  }

  private Sensitivities results(@Nullable DoubleFunction<double[]> response) {
    return new Sensitivities(period, growth, frequency, value, shapes, response, warnings);
  }
}
