package org.floq.core.internal.stability.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.floq.core.internal.mesh.ComponentScales;
import org.floq.core.internal.mesh.ProportionalComponents;
import org.floq.core.internal.spacetime.IntervalEquations;
import org.floq.core.internal.stability.modes.NeutralMode;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.time.TimeElement;
import org.floq.krylov.spi.periodic.PeriodicSchur.ProductEigenvalue;
import org.jspecify.annotations.Nullable;

/** All Floquet multipliers of an orbit of a small system. */
public final class SchurFloquet {
  /** Within this distance of 1, a mode's shape leaves out its drift along the orbit. */
  static final double NEAR_ONE = 1e-3;

  /** How far the neutral multiplier may be from 1, and the exponents' sum from the trace's mean. */
  private static final double TRUSTED = 1e-4;

  /** Collocation damps a stiff mode below exp of this, so a larger multiplier is a true one. */
  private static final double DAMPED = -5;

  /** A variable below this share of the largest may need units of its own. */
  private static final double FAR_SMALLER = 1e-6;

  private SchurFloquet() {}

  /**
   * The multipliers of the differential equation along an orbit in any layout.
   *
   * @param tolerance the error to allow in each step of the variational equation; 0 for 1e-10
   */
  public static Spectrum of(Solution orbit, double tolerance) {
    double accuracy = tolerance > 0 ? Math.max(1e-12, Math.min(1e-8, tolerance)) : 1e-10;
    OrbitLinearisation along = new OrbitLinearisation(orbit);
    Spectrum spectrum = attempt(orbit, along, accuracy);
    spectrum = spectrum.warning() == null ? spectrum : attempt(orbit, along, accuracy / 100);
    double defect = neutralDefect(spectrum, orbit);
    if (defect <= 10 * accuracy && spectrum.warning() == null) {
      return spectrum;
    }
    // The usual units are within a thousandth of the largest, which loses a far smaller variable.
    OrbitLinearisation fitted = new OrbitLinearisation(orbit, ComponentScales::fittedUnits);
    if (Arrays.stream(fitted.units()).allMatch(unit -> unit > FAR_SMALLER)) {
      return spectrum;
    }
    Spectrum other = attempt(orbit, fitted, accuracy);
    boolean better = spectrum.warning() != null || neutralDefect(other, orbit) < defect / 10;
    return better && other.warning() == null ? other : spectrum;
  }

  private static double neutralDefect(Spectrum spectrum, Solution orbit) {
    return spectrum.modes().stream()
        .filter(Mode::neutral)
        .mapToDouble(mode -> mode.distanceFromOne(orbit.period()))
        .sum();
  }

  /** The multipliers of exactly the orbit's own piecewise scheme, with nothing split off. */
  public static Spectrum inScheme(Solution orbit) {
    Sector sector = orbit.equations().stateSector();
    TimeElement element = orbit.layout().element();
    IntervalEquations scheme = new IntervalEquations(sector, element);
    double[] mesh = orbit.layout().elementEnds();
    double[] units = ComponentScales.units(orbit);
    ProportionalComponents proportional = new ProportionalComponents(orbit, element.degree());
    List<TransitionStep> steps = new ArrayList<>();
    List<double[]> samples = new ArrayList<>();
    for (int k = 0; k + 1 < mesh.length; k++) {
      double length = mesh[k + 1] - mesh[k];
      double[][] jacobians = scheme.jacobians(orbit, mesh, k);
      double[][][] maps =
          scheme.transfer(jacobians, length * orbit.period(), units, proportional.depth(k));
      steps.add(new TransitionStep(mesh[k], length, maps, new double[0]));
      samples.add(jacobians[1]);
    }
    int rank = new FrozenSpectrum(sector, samples).count();
    if (rank == 0) {
      return new Spectrum(List.of(), orbit.layout(), null);
    }
    List<Mode> modes =
        NeutralMode.marked(orbit, modes(new MonodromyProduct(orbit, steps, element, units, rank)));
    modes.sort(Mode.BY_FALLING_GROWTH);
    String warning =
        NeutralMode.missing(orbit, modes)
            ? NeutralMode.NOT_FOUND
            : neutralWarning(modes, orbit.period());
    return new Spectrum(List.copyOf(modes), orbit.layout(), warning);
  }

  /**
   * A real mode, without its growth, at phases from 0 to 1. It ends as it began, or with the other
   * sign if the multiplier is negative.
   */
  public static DoubleFunction<double[]> shape(Solution orbit, Mode mode) {
    OrbitLinearisation along = new OrbitLinearisation(orbit);
    MonodromyProduct monodromy = monodromy(along, new VariationalEquation(along, 1e-10));
    double period = orbit.period();
    boolean autonomous = !orbit.equations().forced();
    ProductEigenvalue nearest =
        monodromy.values().stream()
            .filter(value -> !autonomous || (value.block() == 0) == mode.neutral())
            .min(
                Comparator.comparingDouble(
                    value ->
                        Math.hypot(
                            value.logModulus() - mode.growth() * period,
                            value.angle() - mode.rotation() * period)))
            .orElseThrow();
    return monodromy.shape(nearest);
  }

  private static MonodromyProduct monodromy(
      OrbitLinearisation along, VariationalEquation variation) {

    return new MonodromyProduct(
        along.orbit(), variation.steps(), variation.element(), along.units(), variation.rank());
  }

  private static List<Mode> modes(MonodromyProduct monodromy) {
    List<Mode> modes = new ArrayList<>(monodromy.modes());
    modes.sort(Mode.BY_FALLING_GROWTH);
    return modes;
  }

  private static Spectrum attempt(Solution orbit, OrbitLinearisation along, double tolerance) {
    VariationalEquation variation = new VariationalEquation(along, tolerance);
    if (variation.rank() == 0) {
      return new Spectrum(List.of(), orbit.layout(), null);
    }
    double period = orbit.period();
    double trace = variation.traceIntegral();
    List<Mode> modes = modes(monodromy(along, variation));
    double mismatch = replaceStiff(modes, variation.unresolved(), trace, period);
    modes.sort(Mode.BY_FALLING_GROWTH);
    String warning = neutralWarning(modes, period);
    if (variation.incomplete()) {
      warning = "a mode that may grow changes too fast to be followed over the period";
    } else if (warning == null && Math.abs(mismatch) > TRUSTED * (1 + Math.abs(trace))) {
      warning =
          String.format(
              Locale.ROOT,
              "the logarithm of the multipliers' product is %.6g, but the trace integrates to %.6g",
              trace - mismatch,
              trace);
    }
    return new Spectrum(List.copyOf(modes), orbit.layout(), warning);
  }

  /**
   * Gives the last modes the exponents that the steps could not. One alone follows exactly from the
   * trace. Several take their frozen rates, the very last corrected by the trace, and their
   * residuals give the size of that correction relative to ln σ.
   *
   * @return by how much the trace's integral exceeded the sum of ln |σ|, where that is a check
   */
  private static double replaceStiff(
      List<Mode> modes, double[] estimates, double trace, double period) {
    List<Mode> stiff = new ArrayList<>();
    int count = 0;
    for (int i = modes.size() - 1; i >= 0 && count < estimates.length; i--) {
      Mode mode = modes.get(i);
      if (mode.neutral() || mode.growth() * period > DAMPED) {
        break;
      }
      stiff.add(modes.remove(i));
      count += mode.multiplicity();
    }
    double rest = trace;
    boolean negative = false;
    for (Mode mode : modes) {
      rest -= mode.multiplicity() * mode.growth() * period;
      negative ^= !mode.pair() && mode.rotation() > 0;
    }
    double[] logs = new double[stiff.size()];
    for (int i = 0, next = 0; i < logs.length; next += stiff.get(i++).multiplicity()) {
      logs[i] = estimates[Math.min(next, estimates.length - 1)];
      rest -= stiff.get(i).multiplicity() * logs[i];
    }
    boolean exact = count == 1 && !Double.isNaN(trace);
    double surplus = Double.isNaN(trace) ? 0 : rest;
    for (int i = 0; i < logs.length; i++) {
      Mode mode = stiff.get(i);
      double log = logs[i] + (i == 0 ? surplus / mode.multiplicity() : 0);
      // The product of all multipliers is positive.
      double rotation = mode.pair() ? mode.rotation() : exact && negative ? Math.PI / period : 0;
      double uncertainty = exact ? 0 : (1 + Math.abs(surplus)) / Math.abs(log);
      modes.add(
          new Mode(
              mode.sector(),
              log / period,
              rotation,
              mode.pair(),
              rotation,
              false,
              Math.max(mode.residual(), uncertainty),
              mode.vector()));
    }
    return stiff.isEmpty() ? rest : 0;
  }

  private static @Nullable String neutralWarning(List<Mode> modes, double period) {
    for (Mode mode : modes) {
      double error = Math.max(mode.distanceFromOne(period), mode.residual() / 100);
      if (mode.neutral() && !(error <= TRUSTED)) {
        return String.format(
            Locale.ROOT,
            "the neutral mode is off by %.1e, so the orbit is not resolved well enough",
            error);
      }
    }
    return null;
  }
}
