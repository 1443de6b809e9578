package org.floq.core.internal.curve;

import java.util.Optional;
import java.util.function.Function;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.solve.SurfaceSpace;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.study.Solvers;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.SolverSettings;
import org.hipparchus.complex.Complex;

/**
 * What stays the same along a curve.
 *
 * @param first the event's own parameter
 * @param firstScale the least size by which its changes are judged, as {@code stateScale} is for
 *     the state
 * @param variesWavenumber whether the second parameter is the spanwise wavenumber
 * @param rate the size of a steady state's eigenvalues, by which their distances from 0 are judged
 */
record CurveProblem(
    EventKind kind,
    String first,
    double firstScale,
    double stateScale,
    ContinuationPlan plan,
    boolean variesWavenumber,
    double rate,
    SolverSettings settings,
    Solvers solvers) {

  SurfaceSpace space(Solution origin) {
    double scale = Math.max(firstScale, Math.abs(origin.parameter(first)));
    return new SurfaceSpace(
        new UnknownSpace(origin, first, scale, stateScale),
        variesWavenumber ? null : plan.parameter(),
        Math.abs(plan.to() - plan.from()));
  }

  double second(Solution solution, Mode mode) {
    return variesWavenumber ? mode.wavenumber() : solution.parameter(plan.parameter());
  }

  /** Whether the critical mode is a complex pair. */
  boolean paired() {
    return kind == EventKind.HOPF || kind == EventKind.NEIMARK_SACKER;
  }

  Stability stability() {
    return solvers.stability();
  }

  /** The range in which a spanwise mode's wavenumber is kept critical, if it is. */
  Optional<Wavenumbers> criticalWavenumbers() {
    return Optional.ofNullable(settings.spanwise())
        .filter(range -> range.isRange() && !variesWavenumber);
  }

  Function<Solution, Mode> tracker(Mode mode) {
    return Stability.tracker(
        mode,
        Math.max(1e-7, 1e-2 * settings.allowance().location()),
        settings.allowance().residual());
  }

  /** From the critical value of a real mode, 0, 1 or −1, to a mode's eigenvalue or multiplier. */
  Complex distance(Mode mode, double period) {
    Complex exponent = new Complex(mode.growth(), mode.rotation());
    if (period == 0) {
      return exponent.divide(rate);
    }
    Complex multiplier =
        new Complex(Math.min(10, mode.growth() * period), mode.rotation() * period).exp();
    return multiplier.subtract(kind == EventKind.PERIOD_DOUBLING ? -1 : 1);
  }

  /** The same curve's problem for another kind of bifurcation. */
  CurveProblem of(EventKind other) {
    return new CurveProblem(
        other, first, firstScale, stateScale, plan, variesWavenumber, rate, settings, solvers);
  }

  String describe(CurvePoint point) {
    return GridTransfer.describe(first, point.solution().parameter(first))
        + ", "
        + GridTransfer.describe(plan.parameter(), point.second());
  }
}
