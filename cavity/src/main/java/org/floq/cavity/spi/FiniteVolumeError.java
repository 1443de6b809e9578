package org.floq.cavity.spi;

import java.util.OptionalDouble;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.FlowView.Quantity;
import org.floq.flow.spi.Parity;
import org.floq.fv2d.spi.FiniteVolumes;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.lu.SparseAnalysis;

/**
 * Estimates of a finite-volume solution's error in the velocity and θ, as root mean squares
 * relative to those of the fields. They are empty for any other kind of system.
 */
public final class FiniteVolumeError {
  /** Added to a field's root mean square, so that rounding in a fluid at rest is not an error. */
  private static final double NEGLIGIBLE = 1e-6;

  private FiniteVolumeError() {}

  /** The estimate from differences of the fields, which costs a few sweeps over the grid. */
  public static OptionalDouble fromDifferences(Solution solution) {
    return onFiniteVolumes(solution.equations())
        ? solution.equations().spaceError(solution)
        : OptionalDouble.empty();
  }

  /**
   * Richardson's estimate for a steady state x. The state on cells twice as large differs from it
   * by one Newton step, J⁻¹ f(x), and that is three times the error of x. This costs a
   * factorisation on the coarse grid, and sees how much a flow with little viscosity amplifies
   * truncation errors. It is empty if the grid is too small to halve, or if J is singular.
   */
  public static OptionalDouble fromCoarserGrid(Solution steady) {
    if (!onFiniteVolumes(steady.equations())) {
      return OptionalDouble.empty();
    }
    FlowEquations fine = (FlowEquations) steady.equations();
    CaseDefinition definition = fine.definition();
    int nx = definition.nx() / 2;
    int ny = definition.ny() / 2;
    if (Math.min(nx, ny) < CaseLimits.FEWEST_CELLS) {
      return OptionalDouble.empty();
    }
    CaseDefinition halved = definition.withGrid(nx, ny);
    DiscreteFlow flow = halved.discretise();
    FlowEquations coarse = new FlowEquations(halved, flow, fine.sectors().size() > 1);
    Sector sector = coarse.stateSector();
    double[] state = sector.restrict(coarse.interpolateState(fine, steady.whole().slices()));
    double[] step;
    try {
      step = newtonStep(coarse, state);
    } catch (ConvergenceException singular) {
      return OptionalDouble.empty();
    }
    Parity parity = FlowSector.parity(sector.symmetry());
    FlowView field = flow.viewState(parity, state);
    FlowView change = flow.viewPerturbation(parity, step);
    double velocity = speed(flow, change) / (speed(flow, field) + NEGLIGIBLE);
    double theta =
        rootMeanSquare(flow, change.atNodes(Quantity.THETA))
            / (rootMeanSquare(flow, field.atNodes(Quantity.THETA)) + NEGLIGIBLE);
    double areaRatio = (double) definition.nx() * definition.ny() / (nx * ny);
    return OptionalDouble.of(Math.max(velocity, theta) / (areaRatio - 1));
  }

  private static boolean onFiniteVolumes(Equations equations) {
    return equations instanceof FlowEquations flow
        && flow.definition().discretisation() instanceof FiniteVolumes;
  }

  private static double[] newtonStep(FlowEquations equations, double[] state) {
    Sector sector = equations.stateSector();
    double[] jacobian = new double[sector.pattern().entries()];
    sector.jacobian(0, state, jacobian);
    double[] step = new double[state.length];
    equations.evaluate(0, state, step);
    SparseAnalysis.of(sector.pattern())
        .factorReal(jacobian, Precision.DOUBLE)
        .solve(step, 0, step, 0);
    return step;
  }

  private static double speed(DiscreteFlow flow, FlowView view) {
    return Math.hypot(
        rootMeanSquare(flow, view.atNodes(Quantity.U)),
        rootMeanSquare(flow, view.atNodes(Quantity.V)));
  }

  /** The root mean square over the rectangle of values at the nodes, by the trapezoidal rule. */
  private static double rootMeanSquare(DiscreteFlow flow, double[] values) {
    double[] x = flow.nodesX();
    double[] y = flow.nodesY();
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      sum += values[k] * values[k] * share(x, k % x.length) * share(y, k / x.length);
    }
    return Math.sqrt(sum);
  }

  /** The share of an axis that lies nearer to this node than to any other. */
  private static double share(double[] nodes, int node) {
    int last = nodes.length - 1;
    double span = nodes[Math.min(last, node + 1)] - nodes[Math.max(0, node - 1)];
    return span / (2 * (nodes[last] - nodes[0]));
  }
}
