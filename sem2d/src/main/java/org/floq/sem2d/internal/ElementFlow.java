package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.FlowOperators;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.Walls;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.Vectors;

/** A flow on spectral elements. Arrays are made at first use. */
public final class ElementFlow implements DiscreteFlow {
  private final FlowProblem problem;
  private final MeshUnknowns mesh;

  /** The space of the pressure, which is also that of the θ of a flow without temperature. */
  private final FieldSpace unconstrained;

  private final Lazy<double[][]> wallValues;
  private final Lazy<PressureRecovery> pressure;
  private final Map<Parity, ElementOperators> operators = new ConcurrentHashMap<>();

  /** The edges are fractions of the width and of the height. */
  public ElementFlow(FlowProblem problem, int degree, List<Double> edgesX, List<Double> edgesY) {
    this.problem = problem;
    mesh = MeshUnknowns.of(degree, edgesX, edgesY, problem);
    unconstrained = MeshUnknowns.space(Field.THETA, degree, edgesX, edgesY, Set.of());
    wallValues = new Lazy<>(() -> WallValues.of(mesh.of(Parity.NONE), problem));
    pressure =
        new Lazy<>(() -> new PressureRecovery(unconstrained, problem.width(), problem.height()));
  }

  @Override
  public FlowProblem problem() {
    return problem;
  }

  @Override
  public FlowOperators operators(Parity parity) {
    return equations(parity);
  }

  @Override
  public double[] restState() {
    Unknowns whole = unknowns(Parity.NONE);
    double[] state = new double[whole.dimension()];
    if (problem.thermal()) {
      ElementOperators equations = equations(Parity.NONE);
      equations.evaluateWithoutConvection(new Coefficients(0, 1, 0), state.clone(), state);
      Arrays.setAll(state, k -> state[k] / equations.rowScales()[k]);
      new PoissonProblem(whole.space(1), problem.width(), problem.height())
          .solve(state, whole.offset(1));
    }
    return state;
  }

  /** The least-squares fit among the functions that meet homogeneous conditions. */
  @Override
  public double[] approximate(Sampler psi, Sampler theta) {
    Unknowns whole = unknowns(Parity.NONE);
    double[] vector = new double[whole.dimension()];
    for (int f = 0; f < whole.fields(); f++) {
      Sampler field = f == 0 ? psi : theta;
      double[] fit =
          whole
              .space(f)
              .fit(
                  (x, y) ->
                      field.sample(
                          Vectors.scaled(problem.width(), x), Vectors.scaled(problem.height(), y)));
      System.arraycopy(fit, 0, vector, whole.offset(f), fit.length);
    }
    return vector;
  }

  @Override
  public double[] approximateState(Sampler psi, Sampler theta) {
    FlowView walls = view(problem.walls(), wallValues());
    return approximate(
        (x, y) -> Vectors.sum(1, psi.sample(x, y), -1, walls.psi().sample(x, y)),
        (x, y) -> Vectors.sum(1, theta.sample(x, y), -1, walls.theta().sample(x, y)));
  }

  @Override
  public FlowView viewState(Parity parity, double[] state) {
    return view(problem.walls(), stateAtNodes(parity, state));
  }

  @Override
  public FlowView viewPerturbation(Parity parity, double[] perturbation) {
    return view(problem.walls().homogeneous(), unknowns(parity).atNodes(perturbation));
  }

  @Override
  public double[] nodesX() {
    return drawingNodes(unconstrained.x(), problem.width());
  }

  @Override
  public double[] nodesY() {
    return drawingNodes(unconstrained.y(), problem.height());
  }

  Unknowns unknowns(Parity parity) {
    return mesh.of(parity);
  }

  double[][] wallValues() {
    return wallValues.get();
  }

  PressureRecovery pressure() {
    return pressure.get();
  }

  /** Each field of a state at all of its nodes. */
  double[][] stateAtNodes(Parity parity, double[] state) {
    double[][] values = unknowns(parity).atNodes(state);
    for (int f = 0; f < values.length; f++) {
      Vectors.add(1, wallValues()[f], values[f]);
    }
    return values;
  }

  ElementView view(Walls walls, double[][] values) {
    Unknowns whole = unknowns(Parity.NONE);
    double width = problem.width();
    double height = problem.height();
    return new ElementView(
        this,
        walls,
        new ElementField(whole.space(0), width, height, values[0]),
        problem.thermal()
            ? new ElementField(whole.space(1), width, height, values[1])
            : new ElementField(unconstrained, width, height, new double[unconstrained.nodes()]));
  }

  private ElementOperators equations(Parity parity) {
    return operators.computeIfAbsent(parity, key -> new ElementOperators(this, key));
  }

  /** Evenly spaced in each element, and twice as many as the degree. */
  private static double[] drawingNodes(AxisSpace axis, double length) {
    int each = 2 * axis.basis().size();
    int count = axis.elements() * each;
    return IntStream.rangeClosed(0, count)
        .mapToDouble(
            k ->
                k == count ? length : length * axis.position(k / each, 2.0 * (k % each) / each - 1))
        .toArray();
  }
}
