package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.floq.flow.spi.Cell;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.FlowView.Quantity;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.ScalarField;
import org.floq.krylov.spi.Vectors;

/**
 * Turns vectors of the whole domain into fields for pictures. Keep one for many pressures: they
 * share a factorisation.
 */
public final class FieldSampler {
  private final CaseDefinition definition;
  private final DiscreteFlow flow;

  public FieldSampler(CaseDefinition definition) {
    this.definition = definition;
    flow = definition.discretise();
  }

  /** The fields of a state, with the temperature in the case file's terms. */
  public Fields ofState(double time, double[] state) {
    return fields(view(time, state), definition.walls().referenceTemperature());
  }

  /** The fields of a perturbation, which vanishes on the walls. */
  public Fields ofPerturbation(double[] perturbation) {
    return fields(flow.viewPerturbation(Parity.NONE, requireWhole(perturbation)), 0);
  }

  /** The fields of a whole vector of a spanwise class. */
  public SpanwiseFields ofSpanwise(double wavenumber, double[] vector) {
    List<ScalarField> fields = flow.spanwise().orElseThrow().fields(vector);
    double[] x = flow.nodesX();
    double[] y = flow.nodesY();
    double[] w = new double[x.length * y.length];
    Arrays.setAll(
        w,
        k ->
            -(fields.get(0).at(x[k % x.length], y[k / x.length], 1, 0)
                    + fields.get(1).at(x[k % x.length], y[k / x.length], 0, 1))
                / wavenumber);
    return new SpanwiseFields(
        nodesX(),
        nodesY(),
        inFluid(fields.get(0).sample(x, y)),
        inFluid(fields.get(1).sample(x, y)),
        inFluid(w),
        fields.stream().skip(2).findFirst().map(theta -> inFluid(theta.sample(x, y))));
  }

  /** The blocks, each as {left, right, bottom, top}. */
  public List<double[]> blocks() {
    FlowDomain domain = flow.problem().domain();
    List<Double> x = domain.x().lines();
    List<Double> y = domain.y().lines();
    return domain.solid().stream()
        .sorted(Comparator.comparingInt(Cell::row).thenComparingInt(Cell::column))
        .map(
            cell ->
                new double[] {
                  x.get(cell.column()),
                  x.get(cell.column() + 1),
                  y.get(cell.row()),
                  y.get(cell.row() + 1)
                })
        .toList();
  }

  private double[] inFluid(double[] values) {
    FlowDomain domain = flow.problem().domain();
    double[] x = nodesX();
    double[] y = nodesY();
    for (int k = 0; !domain.solid().isEmpty() && k < values.length; k++) {
      values[k] = domain.holds(x[k % x.length], y[k / x.length]) ? values[k] : 0;
    }
    return values;
  }

  /** In the case's own coordinates. */
  private double[] nodesX() {
    return plus(flow.problem().domain().x().start(), flow.nodesX());
  }

  private double[] nodesY() {
    return plus(flow.problem().domain().y().start(), flow.nodesY());
  }

  /** A state's pressure at the nodes: mean 0, less the hydrostatic part of the reference θ. */
  public double[] pressure(double time, double[] state) {
    return view(time, state).pressureAtNodes(definition.coefficients());
  }

  /** The pressure that goes with a small perturbation of a state; linear in the perturbation. */
  public double[] pressure(double time, double[] state, double[] perturbation) {
    // The pressure is quadratic in the state, so a central difference is exact at any step.
    double size = Fields.largest(perturbation);
    double step = size == 0 ? 1 : Math.max(Fields.largest(state), 1e-3) / size;
    double[] ahead = pressure(time, Vectors.sum(1, state, step, perturbation));
    double[] behind = pressure(time, Vectors.sum(1, state, -step, perturbation));
    Arrays.setAll(ahead, k -> (ahead[k] - behind[k]) / (2 * step));
    return ahead;
  }

  /** The nodes, ψ at them, and the temperature midway between them, by their HDF5 paths. */
  public Map<String, Object> views(double[] state) {
    double[] x = flow.nodesX();
    double[] y = flow.nodesY();
    FlowView view = view(0, state);
    Map<String, Object> views = new LinkedHashMap<>();
    views.put("grid/x", nodesX());
    views.put("grid/y", nodesY());
    views.put("fields/psi", rows(view.psi().sample(x, y), x.length));
    if (definition.thermal()) {
      double reference = definition.walls().referenceTemperature();
      double[] theta = view.theta().sample(midpoints(x), midpoints(y));
      views.put("fields/theta", rows(plus(reference, theta), x.length - 1));
      views.put("fields/reference_temperature", reference);
    }
    return views;
  }

  private Fields fields(FlowView view, double reference) {
    return new Fields(
        nodesX(),
        nodesY(),
        view.atNodes(Quantity.U),
        view.atNodes(Quantity.V),
        definition.thermal()
            ? Optional.of(plus(reference, view.atNodes(Quantity.THETA)))
            : Optional.empty(),
        view.atNodes(Quantity.VORTICITY),
        view.atNodes(Quantity.PSI));
  }

  private FlowView view(double time, double[] state) {
    return flow.viewState(time, Parity.NONE, requireWhole(state));
  }

  private double[] requireWhole(double[] vector) {
    int expected = flow.operators(Parity.NONE).dimension();
    if (vector.length != expected) {
      throw new IllegalArgumentException(
          "A vector of the whole domain has " + expected + " entries, not " + vector.length);
    }
    return vector;
  }

  private static double[] midpoints(double[] nodes) {
    return IntStream.range(1, nodes.length)
        .mapToDouble(k -> (nodes[k - 1] + nodes[k]) / 2)
        .toArray();
  }

  private static double[][] rows(double[] values, int columns) {
    double[][] rows = new double[values.length / columns][];
    Arrays.setAll(rows, j -> Arrays.copyOfRange(values, j * columns, (j + 1) * columns));
    return rows;
  }

  private static double[] plus(double constant, double[] values) {
    return Arrays.stream(values).map(value -> constant + value).toArray();
  }
}
