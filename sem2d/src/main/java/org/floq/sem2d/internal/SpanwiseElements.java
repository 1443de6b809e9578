package org.floq.sem2d.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.floq.flow.spi.DiscreteFlow.Sampler;
import org.floq.flow.spi.FlowOperators;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.ScalarField;
import org.floq.flow.spi.SpanwiseFlow;

/** A flow's spanwise perturbations. All wavenumbers share their patterns and their kernels. */
final class SpanwiseElements implements SpanwiseFlow {
  private final ElementFlow flow;
  private final Map<Parity, ClassOperators> classes = new ConcurrentHashMap<>();

  SpanwiseElements(ElementFlow flow) {
    this.flow = flow;
  }

  @Override
  public FlowOperators operators(Parity parity, double wavenumber) {
    ClassOperators shared =
        classes.computeIfAbsent(parity, key -> new ClassOperators(flow, flow.unknowns(key, true)));
    return new ElementOperators(flow, shared, new FlowForms(wavenumber, true));
  }

  @Override
  public List<ScalarField> fields(double[] vector) {
    return List.copyOf(elementFields(vector));
  }

  @Override
  public double[] approximate(List<Sampler> fields) {
    return flow.projection(true).of(fields);
  }

  @Override
  public double spaceError(double[] vector) {
    return LegendreTail.error(LegendreTail.ofSpanwise(elementFields(vector)));
  }

  private List<ElementField> elementFields(double[] vector) {
    Unknowns whole = flow.unknowns(Parity.NONE, true);
    double[][] nodes = whole.atNodes(vector);
    return IntStream.range(0, nodes.length)
        .mapToObj(f -> flow.field(whole.space(f).field(), nodes[f]))
        .toList();
  }
}
