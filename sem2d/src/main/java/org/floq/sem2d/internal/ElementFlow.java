package org.floq.sem2d.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.DomainAxis;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.FlowOperators;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.SpanwiseFlow;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.Vectors;
import org.floq.sem2d.internal.MeshTopology.EdgeCondition;

/** A flow on spectral elements. Arrays are made at first use. */
public final class ElementFlow implements DiscreteFlow {
  private final FlowProblem problem;
  private final FlowDomain domain;
  private final MeshUnknowns mesh;

  /** The mesh of the pressure, which is also that of the θ of a flow without temperature. */
  private final MeshUnknowns unconstrained;

  private final Conditions steady;
  private final Lazy<PressureRecovery> pressure;
  private final Lazy<BlockForces> forces = new Lazy<>(() -> new BlockForces(this));
  private final Map<Parity, ElementOperators> operators = new ConcurrentHashMap<>();
  private final Map<Boolean, Projection> projections = new ConcurrentHashMap<>();
  private final SpanwiseElements spanwise = new SpanwiseElements(this);

  /** The edges are {@linkplain DomainAxis relative positions}. */
  public ElementFlow(FlowProblem problem, int degree, List<Double> edgesX, List<Double> edgesY) {
    this.problem = problem;
    domain = problem.domain();
    List<Integer> columns = lines(domain.x(), edgesX);
    List<Integer> rows = lines(domain.y(), edgesY);
    mesh =
        MeshUnknowns.of(
            MeshTopology.of(degree, columns, rows, domain),
            fractions(domain.x(), edgesX, columns),
            fractions(domain.y(), edgesY, rows));
    unconstrained =
        mesh.with(
            mesh.topology().conditions().stream()
                .map(one -> new EdgeCondition(one.cell(), one.side(), one.kind(), false))
                .toList());
    steady = conditionsAt(0);
    pressure =
        new Lazy<>(
            () ->
                new PressureRecovery(unconstrained.of(List.of(Field.THETA), Parity.NONE), domain));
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
  public Optional<SpanwiseFlow> spanwise() {
    return Optional.of(spanwise);
  }

  /** Where the boundaries move the fluid in any other way than a box's walls, it creeps. */
  @Override
  public double[] restState() {
    double[] state = new double[unknowns(Parity.NONE).dimension()];
    boolean creeping = problem.general().isPresent();
    if (problem.thermal() || creeping) {
      ElementOperators equations = equations(Parity.NONE);
      equations.evaluateWithoutConvection(
          new Coefficients(creeping ? 1 : 0, 1, 0), state.clone(), state);
      Projection.factors(unknowns(Parity.NONE), equations.diffusion(new Coefficients(-1, -1, 0)))
          .solve(state, 0, state, 0);
    }
    return state;
  }

  /** The least-squares fit among the functions that meet homogeneous conditions. */
  @Override
  public double[] approximate(Sampler psi, Sampler theta) {
    return projection(false).of(List.of(psi, theta));
  }

  @Override
  public double[] approximateState(double time, Sampler psi, Sampler theta) {
    FlowView walls = viewState(time, Parity.NONE, new double[unknowns(Parity.NONE).dimension()]);
    return approximate(
        (x, y) -> Vectors.sum(1, psi.sample(x, y), -1, walls.psi().sample(x, y)),
        (x, y) -> Vectors.sum(1, theta.sample(x, y), -1, walls.theta().sample(x, y)));
  }

  @Override
  public FlowView viewState(Parity parity, double[] state) {
    return viewState(0, parity, state);
  }

  @Override
  public FlowView viewState(double time, Parity parity, double[] state) {
    Conditions conditions = conditions(time);
    return view(Optional.of(conditions), stateAtNodes(parity, conditions, state));
  }

  @Override
  public FlowView viewPerturbation(Parity parity, double[] perturbation) {
    return view(Optional.empty(), unknowns(parity).atNodes(perturbation));
  }

  @Override
  public double[] nodesX() {
    return drawingNodes(unconstrained.space(Field.THETA).x(), problem.width());
  }

  @Override
  public double[] nodesY() {
    return drawingNodes(unconstrained.space(Field.THETA).y(), problem.height());
  }

  /** The force {x, y} of the fluid on a named block, for a state of the whole domain. */
  public double[] force(String block, Coefficients coefficients, double time, double[] state) {
    return forces.get().on(block, coefficients, time, state);
  }

  /** The mean of dθ/dn out of the fluid over some of the domain's heated boundaries, by index. */
  public static double meanGradient(FlowView view, IntPredicate boundaries) {
    return ((ElementView) view).meanGradient(boundaries);
  }

  FlowDomain domain() {
    return domain;
  }

  boolean forced() {
    return domain.drive().period() > 0;
  }

  Unknowns unknowns(Parity parity) {
    return unknowns(parity, false);
  }

  Unknowns unknowns(Parity parity, boolean ofSpanwise) {
    return mesh.of(fields(ofSpanwise), parity);
  }

  Projection projection(boolean ofSpanwise) {
    return projections.computeIfAbsent(
        ofSpanwise,
        key -> new Projection(unknowns(Parity.NONE, key), problem.width(), problem.height()));
  }

  Conditions conditions(double time) {
    return forced() && time != 0 ? conditionsAt(time) : steady;
  }

  PressureRecovery pressure() {
    return pressure.get();
  }

  /** Each field of a state at all of its nodes. */
  double[][] stateAtNodes(Parity parity, Conditions conditions, double[] state) {
    double[][] values = unknowns(parity).atNodes(state);
    for (int f = 0; f < values.length; f++) {
      Vectors.add(1, conditions.values()[f], values[f]);
    }
    return values;
  }

  ElementField field(Field field, double[] values) {
    return ElementField.filled(mesh.space(field), problem.width(), problem.height(), values);
  }

  ElementOperators equations(Parity parity) {
    return operators.computeIfAbsent(
        parity,
        key ->
            new ElementOperators(
                this, new ClassOperators(this, unknowns(key)), new FlowForms(0, open())));
  }

  /** Whether fluid may cross a boundary at which a test function does not vanish. */
  private boolean open() {
    return domain.hasOutflow() || (problem.thermal() && problem.general().isPresent());
  }

  private List<Field> fields(boolean ofSpanwise) {
    List<Field> fields =
        new ArrayList<>(ofSpanwise ? List.of(Field.U, Field.V) : List.of(Field.PSI));
    if (problem.thermal()) {
      fields.add(Field.THETA);
    }
    return fields;
  }

  private Conditions conditionsAt(double time) {
    return new Conditions(fields(false).stream().map(mesh::space).toList(), domain, time);
  }

  private ElementView view(Optional<Conditions> conditions, double[][] values) {
    double[] theta = problem.thermal() ? values[1] : new double[mesh.space(Field.THETA).nodes()];
    return new ElementView(
        this, conditions, field(Field.PSI, values[0]), field(Field.THETA, theta));
  }

  /** For each of an axis's lines, the index of the nearest edge. */
  private static List<Integer> lines(DomainAxis axis, List<Double> edges) {
    List<Integer> indices = new ArrayList<>(List.of(0));
    int last = edges.size() - 1;
    for (int line = 1; line <= axis.cells(); line++) {
      double at = (double) line / axis.cells();
      int nearest = indices.get(line - 1) + 1;
      int furthest = last - (axis.cells() - line);
      if (nearest > furthest) {
        throw new IllegalArgumentException(last + " elements cannot follow " + axis.lines());
      }
      while (nearest < furthest
          && Math.abs(edges.get(nearest + 1) - at) < Math.abs(edges.get(nearest) - at)) {
        nearest++;
      }
      indices.add(nearest);
    }
    return List.copyOf(indices);
  }

  /** The edges as fractions of the length, stretched in each cell to meet its lines. */
  private static List<Double> fractions(DomainAxis axis, List<Double> edges, List<Integer> lines) {
    if (axis.cells() == 1) {
      return edges;
    }
    Double[] fractions = new Double[edges.size()];
    for (int cell = 0; cell < axis.cells(); cell++) {
      double from = edges.get(lines.get(cell));
      double to = edges.get(lines.get(cell + 1));
      for (int k = lines.get(cell); k <= lines.get(cell + 1); k++) {
        fractions[k] = axis.fraction((cell + (edges.get(k) - from) / (to - from)) / axis.cells());
      }
    }
    return Arrays.asList(fractions);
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
