package org.floq.fv2d.internal;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.FlowOperators;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.Stretching;
import org.floq.flow.spi.Walls;
import org.floq.krylov.spi.Lazy;

/** A flow on a staggered grid, whose nodes are the cells' corners. Arrays are made at first use. */
public final class StaggeredFlow implements DiscreteFlow {
  private final FlowProblem problem;
  private final GridUnknowns unknowns;
  private final Lazy<StaggeredGrid> grid;
  private final Lazy<PressureSolver> pressure;
  private final Map<Parity, FlowOperators> operators = new EnumMap<>(Parity.class);

  public StaggeredFlow(FlowProblem problem, int nx, int ny, Stretching stretching) {
    this.problem = problem;
    unknowns = new GridUnknowns(nx, ny, problem.thermal(), Parity.NONE);
    grid =
        new Lazy<>(
            () ->
                new StaggeredGrid(
                    new GridAxis(nx, problem.width(), stretching),
                    new GridAxis(ny, problem.height(), stretching)));
    pressure = new Lazy<>(() -> new PressureSolver(grid.get()));
    Lazy<GridGeometry> geometry = new Lazy<>(() -> new GridGeometry(grid.get(), problem.walls()));
    for (Parity parity : Parity.values()) {
      operators.put(parity, new StaggeredOperators(unknowns.with(parity), geometry));
    }
  }

  @Override
  public FlowProblem problem() {
    return problem;
  }

  @Override
  public FlowOperators operators(Parity parity) {
    return Objects.requireNonNull(operators.get(parity));
  }

  @Override
  public double[] restState() {
    return problem.thermal()
        ? ConductionState.state(grid.get(), problem.walls())
        : new double[unknowns.dimension()];
  }

  @Override
  public double[] approximate(Sampler psi, Sampler theta) {
    double[] vector =
        Arrays.copyOf(psi.sample(interior(nodesX()), interior(nodesY())), unknowns.dimension());
    if (problem.thermal()) {
      double[] inCells = theta.sample(grid.get().x().centres(), grid.get().y().centres());
      System.arraycopy(inCells, 0, vector, unknowns.theta().offset(), inCells.length);
    }
    return vector;
  }

  @Override
  public FlowView viewState(Parity parity, double[] state) {
    return view(problem.walls(), parity, state);
  }

  @Override
  public FlowView viewPerturbation(Parity parity, double[] perturbation) {
    return view(problem.walls().homogeneous(), parity, perturbation);
  }

  @Override
  public double[] nodesX() {
    return grid.get().x().faces();
  }

  @Override
  public double[] nodesY() {
    return grid.get().y().faces();
  }

  private FlowView view(Walls walls, Parity parity, double[] vector) {
    return new StaggeredView(grid.get(), walls, unknowns.with(parity), vector, pressure);
  }

  private static double[] interior(double[] faces) {
    return Arrays.copyOfRange(faces, 1, faces.length - 1);
  }
}
