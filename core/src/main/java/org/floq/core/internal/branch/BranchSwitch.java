package org.floq.core.internal.branch;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.Vectors;

/**
 * How a new branch leaves a bifurcation.
 *
 * @param origin the bifurcation point, as a solution of the new branch's kind
 * @param displacement the critical mode, in the origin's layout
 * @param old the tangent of the old branch if it passes through in this layout too; else empty
 * @param side +1 or -1
 */
public record BranchSwitch(Solution origin, double[] displacement, double[] old, int side) {
  /** The new branch on one side (+1 or -1) of a Hopf point, period doubling or branch point. */
  public static BranchSwitch from(
      EventKind kind, ContinuationPoint<Solution> at, Mode mode, int side, AdaptiveSolver solver) {
    Solution solution = at.solution();
    Sector sector = solution.equations().sector(mode.sector());
    boolean broken = mode.sector().symmetry() == SymmetryClass.BROKEN;
    Solution base = broken ? solution.whole() : solution;
    Equations equations = base.equations();
    DoubleFunction<double[]> path = Resampling.smooth(base.periodicPart());
    int repeats = kind == EventKind.PERIOD_DOUBLING ? 2 : 1;
    DoubleFunction<double[]> shape;
    Solution origin = base;
    if (kind == EventKind.HOPF) {
      shape = circle(mode.vector(), solver.phase());
      double period = 2 * Math.PI / mode.rotation();
      origin = Resampling.sampled(equations, solver.resolution().initial(), period, path);
    } else if (solution.isOrbit()) {
      DoubleFunction<double[]> once = Stability.shape(solution, mode);
      shape =
          t ->
              repeats * t <= 1
                  ? once.apply(repeats * t)
                  : Vectors.scaled(-1, once.apply(repeats * t - 1));
      if (repeats == 2) {
        TimeLayout twice = solver.resolution().fixed() > 0 ? base.layout() : doubled(base.layout());
        Equations wound = equations.wound(base.winding().times(2));
        origin = Resampling.sampled(wound, twice, 2 * base.period(), t -> path.apply(2 * t));
      }
    } else {
      shape = t -> Arrays.copyOf(mode.vector(), sector.dimension());
    }
    DoubleFunction<double[]> inOrigin =
        t -> broken ? sector.expand(shape.apply(t)) : shape.apply(t);
    double[] displacement = Resampling.sampled(equations, origin.layout(), 1, inOrigin).slices();
    boolean crossing = kind == EventKind.BRANCH_POINT && !broken;
    return new BranchSwitch(
        origin, Vectors.scaled(side, displacement), crossing ? at.tangent() : new double[0], side);
  }

  /** The unit direction of the new branch, at right angles to the old branch. */
  double[] direction(UnknownSpace space) {
    double[] direction = Arrays.copyOf(displacement, displacement.length + 2);
    if (old.length > 0) {
      double along = space.dot(direction, old) / space.dot(old, old);
      if (Math.abs(along) * space.norm(old) > 0.999 * space.norm(direction)
          && Math.abs(old[space.parameterIndex()])
              < 1e-6 * space.parameterScale() * space.norm(old)) {
        // At the vertex of a pitchfork the mode points along the old branch itself.
        direction = Vectors.scaled(side, space.axis(space.parameterIndex()));
        along = space.dot(direction, old) / space.dot(old, old);
      }
      direction = Vectors.sum(1, direction, -along, old);
    }
    return Vectors.scaled(1 / space.norm(direction), direction);
  }

  /** Re(v exp(2πit)), turned so that the first component peaks at 0 if the phase condition asks. */
  private static DoubleFunction<double[]> circle(double[] vector, PhaseConstraint phase) {
    int d = vector.length / 2;
    double lag = phase == PhaseConstraint.COMPONENT ? Math.atan2(vector[d], vector[0]) : 0;
    return t -> {
      double angle = 2 * Math.PI * t - lag;
      return Arrays.copyOf(Modes.times(Math.cos(angle), Math.sin(angle), vector), d);
    };
  }

  private static TimeLayout doubled(TimeLayout layout) {
    if (layout.family() != SchemeFamily.CHEBYSHEV || layout.intervals() == 1) {
      return layout.withResolution(2 * layout.resolution());
    }
    int n = layout.intervals();
    double[] mesh = new double[2 * n + 1];
    Arrays.setAll(mesh, k -> k <= n ? layout.mesh()[k] / 2 : (1 + layout.mesh()[k - n]) / 2);
    return new TimeLayout(layout.family(), layout.resolution(), layout.collocation(), mesh);
  }
}
