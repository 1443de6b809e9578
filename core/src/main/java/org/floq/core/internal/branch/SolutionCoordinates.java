package org.floq.core.internal.branch;

import java.util.function.UnaryOperator;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.continuation.LocalCoordinates;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.spacetime.SchemeMatrices;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/** The slices, period and parameter of steady states or orbits, in the layout of one of them. */
record SolutionCoordinates(AdaptiveSolver solver, UnknownSpace space)
    implements LocalCoordinates<Solution> {
  /** An oscillation that one step has shrunk by this factor has become a steady state. */
  private static final double COLLAPSED = 1e-2;

  @Override
  public double[] of(Solution solution) {
    return space.pack(Resampling.to(layout(), solution));
  }

  @Override
  public double[] tangentOf(ContinuationPoint<Solution> point) {
    return UnknownSpace.convert(point.solution().layout(), point.tangent(), layout());
  }

  @Override
  public double dot(double[] a, double[] b) {
    return space.dot(a, b);
  }

  @Override
  public Corrected<Solution> correct(double[] prediction, double @Nullable [] normal) {
    AdaptiveSolver.Found found = solver.correct(space, prediction, normal, false);
    Solution solution = found.solution();
    // A steady state solves an orbit's equations too, and catches a step past a Hopf point.
    if (solution.isOrbit()
        && !solution.equations().forced()
        && amplitude(solution) < COLLAPSED * amplitude(space.origin())) {
      throw new ConvergenceException("Newton's method fell onto a fixed point, not an orbit");
    }
    UnaryOperator<double[]> moved =
        rough -> UnknownSpace.convert(layout(), rough, solution.layout());
    return new Corrected<>(
        solution, rough -> found.corrector().tangent(solution, moved.apply(rough)));
  }

  @Override
  public double discretisationError() {
    return solver.resolution().tolerance();
  }

  /**
   * The integral condition keeps any shift in time that a prediction has, so one would be handed on
   * from step to step, and blur the fronts of a stiff orbit.
   */
  @Override
  public double[] withoutDrift(double[] change) {
    Solution orbit = space.origin();
    Equations equations = orbit.equations();
    boolean free = solver.phase() == PhaseConstraint.INTEGRAL && !equations.forced();
    if (!(free && orbit.isOrbit() && SolverStrategy.of(orbit).fitsScales())) {
      return change;
    }
    double[] velocity = new double[change.length];
    SchemeMatrices.of(layout(), equations.quadratic())
        .derivative()
        .apply(orbit.slices(), velocity, equations.dimension());
    orbit.winding().addToVelocity(layout(), velocity);
    return Vectors.sum(1, change, -dot(change, velocity) / dot(velocity, velocity), velocity);
  }

  private static double amplitude(Solution orbit) {
    TimeAverage average = TimeAverage.of(orbit);
    return Math.max(average.norm(average.oscillation(orbit.slices())), orbit.winding().sweep());
  }

  private TimeLayout layout() {
    return space.origin().layout();
  }
}
