package org.floq.core.internal.curve;

import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.continuation.LocalCoordinates;
import org.floq.core.internal.solve.ResolutionControl;
import org.floq.core.internal.solve.SurfaceSpace;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The unknowns of a curve near one of its points, in one layout, as pseudo-arclength continuation
 * sees them.
 */
final class CurveCoordinates implements LocalCoordinates<CurvePoint> {
  private static final int MOST_LAYOUTS = 8;

  /** An oscillation that one step has shrunk by this factor has become a steady state. */
  private static final double COLLAPSED = 1e-2;

  private final CurveProblem problem;
  private final SurfaceSpace space;
  private final ContinuationPoint<CurvePoint> near;

  /** In the layout that suits the point. */
  CurveCoordinates(CurveProblem problem, ContinuationPoint<CurvePoint> at) {
    this(problem, at, problem.solvers().solver().resolution().suiting(at.solution().solution()));
  }

  private CurveCoordinates(
      CurveProblem problem, ContinuationPoint<CurvePoint> at, TimeLayout layout) {
    this.problem = problem;
    CurvePoint old = at.solution();
    space = problem.space(Resampling.to(layout, old.solution()));
    double[] across = space.converted(old.solution().layout(), old.across());
    double length = space.norm(across);
    near =
        new ContinuationPoint<>(
            new CurvePoint(
                space.inner().origin(),
                old.second(),
                old.critical(),
                Vectors.scaled(1 / length, across),
                old.gradient() / length,
                old.branch(),
                old.slope()),
            space.unit(tangentOf(at)),
            at.step());
  }

  /**
   * The point of the curve at a guess's own second parameter.
   *
   * @param branch the tangent of the branch in the first parameter
   * @param direction 1 or −1, for a curve that heads up or down the second parameter
   */
  static ContinuationPoint<CurvePoint> through(
      CurveProblem problem, Solution guess, Mode mode, double[] branch, int direction) {
    double second = problem.second(guess, mode);
    CurvePoint rough =
        new CurvePoint(
            guess,
            second,
            CriticalMode.of(mode, guess.period()),
            SurfaceSpace.widened(branch, 0),
            Double.NaN,
            branch,
            Double.NaN);
    CurveCoordinates coordinates =
        new CurveCoordinates(
            problem,
            new ContinuationPoint<>(
                rough, Vectors.scaled(direction, problem.space(guess).secondAxis()), 0));
    return coordinates.solve(coordinates.of(rough), null);
  }

  SurfaceSpace space() {
    return space;
  }

  @Override
  public double[] of(CurvePoint point) {
    return space.pack(point.solution(), point.second());
  }

  @Override
  public double[] tangentOf(ContinuationPoint<CurvePoint> point) {
    return space.converted(point.solution().solution().layout(), point.tangent());
  }

  @Override
  public double dot(double[] a, double[] b) {
    return space.dot(a, b);
  }

  @Override
  public double discretisationError() {
    return space.inner().origin().isOrbit()
        ? problem.solvers().solver().resolution().tolerance()
        : 0;
  }

  @Override
  public Corrected<CurvePoint> correct(double[] prediction, double @Nullable [] normal) {
    ContinuationPoint<CurvePoint> found = solve(prediction, normal);
    return new Corrected<>(found.solution(), rough -> found.tangent());
  }

  /** The point in a plane through a prediction, in a finer layout if it needs one. */
  ContinuationPoint<CurvePoint> solve(double[] prediction, double @Nullable [] normal) {
    ResolutionControl resolution = problem.solvers().solver().resolution();
    ContinuationPoint<CurvePoint> found =
        new CurveCorrector(problem, space, near, prediction, normal).solve();
    for (int round = 0; !resolution.accepts(found.solution().solution()); round++) {
      if (round == MOST_LAYOUTS) {
        throw new ConvergenceException("the orbit cannot be resolved in time");
      }
      CurveCoordinates finer = new CurveCoordinates(problem, found);
      found =
          new CurveCorrector(
                  problem,
                  finer.space,
                  finer.near,
                  finer.of(found.solution()),
                  normal == null ? null : finer.space.converted(space.layout(), normal))
              .solve();
    }
    Solution solution = found.solution().solution();
    if (solution.isOrbit()
        && !solution.equations().forced()
        && CurveEnds.amplitude(solution)
            < COLLAPSED * CurveEnds.amplitude(space.inner().origin())) {
      throw new ConvergenceException("Newton's method fell onto a fixed point, not an orbit");
    }
    return found;
  }
}
