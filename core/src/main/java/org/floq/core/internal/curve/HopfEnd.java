package org.floq.core.internal.curve;

import java.util.Comparator;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleUnaryOperator;
import org.floq.core.internal.branch.SecantMethod;
import org.floq.core.internal.solve.Corrector;
import org.floq.core.internal.solve.Newton;
import org.floq.core.internal.solve.SteadySolver;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;

/**
 * Finds the generalised Hopf point at which a curve of folds of orbits ends, from a small orbit
 * near it.
 */
final class HopfEnd {
  /** The first and the longest step along the curve of Hopf points. */
  private static final double PROBE = 1e-3;

  private static final double REACH = 2e-2;

  private HopfEnd() {}

  /**
   * The point, on the curve of Hopf points.
   *
   * @throws ConvergenceException if the first Lyapunov coefficient has no root nearby
   */
  static ExaminedCurvePoint near(CurveProblem folds, Solution orbit) {
    CurveProblem problem = folds.of(EventKind.HOPF);
    Corrector corrector =
        corrector(
            problem, SteadySolver.solve(Solution.steady(orbit.equations(), CurveEnds.mean(orbit))));
    Solution steady = corrector.solve(Newton.global(SteadySolver.TOLERANCE));
    UnknownSpace space = problem.space(steady).inner();
    double[] branch = corrector.tangent(steady, space.axis(space.parameterIndex()));
    Mode mode =
        problem.stability().of(steady).modes().stream()
            .filter(Mode::pair)
            .min(
                Comparator.comparingDouble(
                    pair ->
                        Math.hypot(pair.growth(), pair.rotation() - 2 * Math.PI / orbit.period())))
            .orElseThrow(
                () -> new ConvergenceException("the steady state there has no Hopf point"));
    ExaminedCurvePoint first =
        new ExaminedCurvePoint(problem, CurveCoordinates.through(problem, steady, mode, branch, 1));
    CurveCoordinates coordinates = new CurveCoordinates(problem, first.at());
    AtomicReference<ExaminedCurvePoint> last = new AtomicReference<>(first);
    DoubleUnaryOperator coefficient =
        s -> {
          double[] guess = Vectors.sum(1, coordinates.of(first.point()), s, first.at().tangent());
          last.set(new ExaminedCurvePoint(problem, coordinates.solve(guess, first.at().tangent())));
          return SpecialPoints.cubicValue(Objects.requireNonNull(last.get()));
        };
    double root =
        new SecantMethod(
                0, SpecialPoints.cubicValue(first), PROBE, coefficient.applyAsDouble(PROBE))
            .find(coefficient, CurveTolerances.of(problem, steady).special(), REACH);
    if (Math.abs(root) > 2 * REACH) {
      throw new ConvergenceException("the nearest generalised Hopf point is another one");
    }
    return Objects.requireNonNull(last.get());
  }

  private static Corrector corrector(CurveProblem problem, Solution steady) {
    UnknownSpace space = problem.space(steady).inner();
    return new Corrector(space, space.pack(steady), null, PhaseConstraint.INTEGRAL);
  }
}
