package org.floq.core;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.floq.core.spi.Adjoints;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.Sensitivities;

/**
 * How a solution's results move with each parameter, from the discrete adjoint. The derivatives are
 * total ones: the steady state or orbit moves with the parameter. Each map goes by the parameters'
 * names, and is empty if it does not apply.
 *
 * <p>A system need not offer a transpose. floq transposes the Jacobian that the system gives, or
 * the one that it assembles from differences of f. A multiple eigenvalue or multiplier has no
 * derivative, and raises an {@link InputException}.
 */
public final class Sensitivity {
  private final Sensitivities found;
  private final double period;
  private final Cost cost;

  private Sensitivity(Sensitivities found, double period, Cost cost) {
    this.found = found;
    this.period = period;
    this.cost = cost;
  }

  /** That of a solution and its first mode that is not neutral, or a bifurcation's critical one. */
  public static Sensitivity of(InvariantSet solution) {
    return compute(solution, 0);
  }

  /**
   * That of a solution and one of its modes.
   *
   * @param mode counts the modes that are not neutral by falling growth, from 1, a pair as one
   */
  public static Sensitivity of(InvariantSet solution, int mode) {
    return compute(solution, Arguments.atLeast(1, "The mode's number", mode));
  }

  /** That of a bifurcation: its critical mode, and its {@link #threshold}. */
  public static Sensitivity of(BifurcationPoint bifurcation) {
    return compute(bifurcation.solution(), 0);
  }

  /** The derivatives of an orbit's period. */
  public Map<String, Double> period() {
    return Collections.unmodifiableMap(found.period());
  }

  /** Those of the real part of the mode's eigenvalue or Floquet exponent. */
  public Map<String, Double> growth() {
    return Collections.unmodifiableMap(found.growth());
  }

  /** Those of the angular frequency that carries most of the mode. */
  public Map<String, Double> frequency() {
    return Collections.unmodifiableMap(found.frequency());
  }

  /** Those of a bifurcation's value, in each parameter but its own. */
  public Map<String, Double> threshold() {
    return Collections.unmodifiableMap(found.value());
  }

  /**
   * The time that an orbit gains for a unit kick in each unknown, as a function of the time of the
   * kick. It is empty for a steady state, a forced orbit and a flow.
   */
  public Optional<DoubleFunction<double[]>> phaseResponse() {
    return Optional.ofNullable(found.phaseResponse())
        .map(response -> time -> response.apply(Arguments.finite("The time", time) / period));
  }

  /** What is left out, and why. */
  public List<String> warnings() {
    return List.copyOf(found.warnings());
  }

  /** What it took, with the spectrum if that had not been computed. */
  public Cost cost() {
    return cost;
  }

  private static Sensitivity compute(InvariantSet solution, int mode) {
    Cost reading = Cost.reading();
    LazySpectrum spectrum =
        solution instanceof Orbit orbit ? orbit.spectrum() : ((SteadyState) solution).spectrum();
    Point point =
        Provenance.of(solution).point().withSpectrum(spectrum.atLeast(Adjoints.modesFor(mode)));
    Sensitivities found = InputErrors.toUser(() -> Adjoints.of(point, mode));
    return new Sensitivity(found, point.solution().period(), Cost.since(reading));
  }
}
