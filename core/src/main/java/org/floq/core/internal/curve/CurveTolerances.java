package org.floq.core.internal.curve;

import org.floq.core.internal.solve.SteadySolver;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Solution;

/**
 * How well the points of a curve are computed, as relative lengths.
 *
 * @param newton that of a solution
 * @param tangent that of the surface's tangents
 * @param location the distance from the curve that is left
 * @param difference the step by which the test function is differentiated
 * @param central whether it is taken both ways
 * @param special the error of a special point along the curve
 */
record CurveTolerances(
    double newton,
    double tangent,
    double location,
    double difference,
    boolean central,
    double special) {
  static CurveTolerances of(CurveProblem problem, Solution near) {
    boolean fold = problem.kind() == EventKind.FOLD;
    if (SolverStrategy.of(near).findsAllModes()) {
      return new CurveTolerances(
          SteadySolver.TOLERANCE,
          1e-10,
          near.isOrbit() ? 1e-10 : 1e-12,
          near.isOrbit() ? 3e-5 : 3e-6,
          true,
          near.isOrbit() ? 2e-9 : 1e-10);
    }
    if (!near.isOrbit()) {
      return new CurveTolerances(SteadySolver.TOLERANCE, 1e-9, 1e-9, 3e-4, false, 1e-6);
    }
    double location = Math.max(1e-6, problem.settings().allowance().location());
    return new CurveTolerances(
        1e-2 * location, fold ? 1e-6 : 3e-3, location, 2e-3, false, 10 * location);
  }
}
