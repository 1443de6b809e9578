package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.FlowView.Quantity;
import org.floq.flow.spi.Parity;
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
  public Fields ofState(double[] state) {
    return fields(view(state), definition.walls().referenceTemperature());
  }

  /** The fields of a perturbation, which vanishes on the walls. */
  public Fields ofPerturbation(double[] perturbation) {
    return fields(flow.viewPerturbation(Parity.NONE, requireWhole(perturbation)), 0);
  }

  /** A state's pressure at the nodes: mean 0, less the hydrostatic part of the reference θ. */
  public double[] pressure(double[] state) {
    return view(state).pressureAtNodes(definition.coefficients());
  }

  /** The pressure that goes with a small perturbation of a state; linear in the perturbation. */
  public double[] pressure(double[] state, double[] perturbation) {
    // The pressure is quadratic in the state, so a central difference is exact at any step.
    double size = Fields.largest(perturbation);
    double step = size == 0 ? 1 : Math.max(Fields.largest(state), 1e-3) / size;
    double[] ahead = pressure(Vectors.sum(1, state, step, perturbation));
    double[] behind = pressure(Vectors.sum(1, state, -step, perturbation));
    Arrays.setAll(ahead, k -> (ahead[k] - behind[k]) / (2 * step));
    return ahead;
  }

  /** The nodes, ψ at them, and the temperature midway between them, by their HDF5 paths. */
  public Map<String, Object> views(double[] state) {
    double[] x = flow.nodesX();
    double[] y = flow.nodesY();
    FlowView view = view(state);
    Map<String, Object> views = new LinkedHashMap<>();
    views.put("grid/x", x);
    views.put("grid/y", y);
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
        flow.nodesX(),
        flow.nodesY(),
        view.atNodes(Quantity.U),
        view.atNodes(Quantity.V),
        definition.thermal()
            ? Optional.of(plus(reference, view.atNodes(Quantity.THETA)))
            : Optional.empty(),
        view.atNodes(Quantity.VORTICITY),
        view.atNodes(Quantity.PSI));
  }

  private FlowView view(double[] state) {
    return flow.viewState(Parity.NONE, requireWhole(state));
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
