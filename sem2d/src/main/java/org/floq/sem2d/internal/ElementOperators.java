package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.FlowOperators;
import org.floq.flow.spi.Parity;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.VectorApi;
import org.jspecify.annotations.Nullable;

/**
 * The Galerkin equations for one symmetry class. Each is divided by the root of its diagonal entry
 * of M, so that the norm of f is about the L² norm of the acceleration, on every mesh.
 */
final class ElementOperators implements FlowOperators {
  private final ElementFlow flow;
  private final Unknowns unknowns;
  private final ElementAssembler assembler;
  private final Lazy<double[]> rowScales = new Lazy<>(this::computeRowScales);
  private final Lazy<double[]> weights = new Lazy<>(this::computeWeights);
  private final Lazy<double[]> mass;
  private final Lazy<ElementProduct<double[]>> product;
  private final Lazy<StatePacker> states;
  private final Lazy<ElementSplitting.Layout> single;
  private final WeakForm massForm;
  private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();

  private record Workspace(ElementProduct<double[]>.Sweep sweep, double[] in, double[] out) {}

  ElementOperators(ElementFlow flow, Parity parity) {
    this.flow = flow;
    unknowns = flow.unknowns(parity);
    double width = flow.problem().width();
    double height = flow.problem().height();
    assembler = new ElementAssembler(unknowns, width, height);
    massForm = WeakForm.MASS.within(unknowns);
    mass = new Lazy<>(() -> scaleRows(assembler.assemble(WeakForm.MASS)));
    product =
        new Lazy<>(
            () ->
                new ElementProduct<>(
                    new ElementBlocks<>(unknowns, LaneKernels.forDoubles()), width, height));
    states = new Lazy<>(() -> packer(product.get()));
    single =
        new Lazy<>(
            () -> {
              var narrow =
                  new ElementProduct<>(
                      new ElementBlocks<>(unknowns, new SingleLanes()), width, height);
              List<FastDiagonalisation> fields =
                  IntStream.range(0, unknowns.fields())
                      .mapToObj(f -> new FastDiagonalisation(unknowns, f, flow.problem()))
                      .toList();
              return new ElementSplitting.Layout(narrow, packer(narrow), rowScales.get(), fields);
            });
  }

  @Override
  public int dimension() {
    return unknowns.dimension();
  }

  @Override
  public SparsePattern pattern() {
    return unknowns.pattern().pattern();
  }

  @Override
  public double[] mass() {
    return mass.get();
  }

  @Override
  public void applyMass(double[] in, double[] out) {
    apply(massForm, null, in, out);
  }

  @Override
  public double[] weights() {
    return weights.get();
  }

  /** Convection is quadratic, so it is half of its own derivative times the state. */
  @Override
  public void evaluate(Coefficients coefficients, double[] state, double[] rate) {
    apply(form(coefficients, 0.5), states.get().pack(state), null, rate);
  }

  @Override
  public void evaluateWithoutConvection(Coefficients coefficients, double[] state, double[] rate) {
    apply(
        WeakForm.withoutConvection(coefficients).within(unknowns),
        states.get().pack(state),
        null,
        rate);
  }

  @Override
  public LinearOperator linearise(Coefficients coefficients, double[] state) {
    WeakForm form = form(coefficients, 1);
    double[] base = states.get().pack(state);
    return (in, out) -> apply(form, base, in, out);
  }

  @Override
  public void jacobian(Coefficients coefficients, double[] state, double[] values) {
    assembler.assemble(
        form(coefficients, 1), flow.stateAtNodes(unknowns.parity().ofState(), state), values);
    scaleRows(values);
  }

  @Override
  public double[] diffusion(Coefficients coefficients) {
    return scaleRows(assembler.assemble(WeakForm.diffusion(coefficients)));
  }

  @Override
  public Optional<SplitJacobian> splitJacobian(Coefficients coefficients) {
    return VectorApi.available()
        ? Optional.of(new ElementSplitting(single.get(), coefficients))
        : Optional.empty();
  }

  @Override
  public double[] expand(double[] vector) {
    return flow.unknowns(Parity.NONE).fromNodes(unknowns.atNodes(vector));
  }

  @Override
  public double[] restrict(double[] whole) {
    return unknowns.fromNodes(flow.unknowns(Parity.NONE).atNodes(whole));
  }

  /** The factor of each equation. */
  double[] rowScales() {
    return rowScales.get();
  }

  private WeakForm form(Coefficients coefficients, double convection) {
    return WeakForm.withoutConvection(coefficients)
        .plus(convection, WeakForm.CONVECTION)
        .within(unknowns);
  }

  private StatePacker packer(ElementProduct<?> user) {
    return new StatePacker(
        flow.unknowns(unknowns.parity().ofState()),
        user.blocks().kernels().lanes(),
        flow.wallValues());
  }

  /** Applies a form to a vector, or without one to the packed state itself. */
  private void apply(
      WeakForm form, double @Nullable [] state, double @Nullable [] in, double[] out) {
    ElementBlocks<double[]> blocks = product.get().blocks();
    Workspace work = idle.poll();
    if (work == null) {
      work =
          new Workspace(
              product.get().new Sweep(), new double[blocks.length()], new double[blocks.length()]);
    }
    double[] base = state == null ? work.in() : state;
    if (in != null) {
      blocks.gather(in, work.in());
    }
    Arrays.fill(work.out(), 0);
    for (int batch = 0; batch < blocks.batches(); batch++) {
      work.sweep().add(form, batch, base, in == null ? base : work.in(), work.out());
    }
    blocks.scatter(work.out(), out);
    idle.add(work);
    double[] scales = rowScales.get();
    for (int k = 0; k < scales.length; k++) {
      out[k] *= scales[k];
    }
  }

  private double[] scaleRows(double[] values) {
    int[] start = pattern().rowStart();
    double[] scales = rowScales.get();
    for (int row = 0; row < scales.length; row++) {
      for (int k = start[row]; k < start[row + 1]; k++) {
        values[k] *= scales[row];
      }
    }
    return values;
  }

  /**
   * With a symmetry, a node that is its own image has half of its integral in the elements used.
   */
  private double[] computeRowScales() {
    double width = flow.problem().width();
    double height = flow.problem().height();
    double[] scales = new double[dimension()];
    for (int f = 0; f < unknowns.fields(); f++) {
      FieldSpace space = unknowns.space(f);
      double[][] x = {space.x().squares(0), space.x().squares(1)};
      double[][] y = {space.y().squares(0), space.y().squares(1)};
      Numbering numbering = unknowns.numbering(f);
      for (int k = 0; k < numbering.dimension(); k++) {
        int i = numbering.node(k) % space.x().nodes();
        int j = numbering.node(k) / space.x().nodes();
        double diagonal =
            space.field() == Field.PSI
                ? x[1][i] * y[0][j] * height / width + x[0][i] * y[1][j] * width / height
                : x[0][i] * y[0][j] * width * height;
        double halves = unknowns.parity() == Parity.NONE ? 1 : 2.0 / numbering.copies(k);
        scales[unknowns.offset(f) + k] = halves / Math.sqrt(diagonal * width * height);
      }
    }
    return scales;
  }

  /**
   * Each node's share of the area, and for ψ times the squared wave number of one wave across the
   * domain each way, as on finite volumes.
   */
  private double[] computeWeights() {
    double width = flow.problem().width();
    double height = flow.problem().height();
    double waves = 4 * Math.PI * Math.PI * (1 / (width * width) + 1 / (height * height));
    double[] shares = new double[dimension()];
    for (int f = 0; f < unknowns.fields(); f++) {
      FieldSpace space = unknowns.space(f);
      double[] x = space.x().lengths();
      double[] y = space.y().lengths();
      Numbering numbering = unknowns.numbering(f);
      for (int k = 0; k < numbering.dimension(); k++) {
        double area = x[numbering.node(k) % x.length] * y[numbering.node(k) / x.length];
        shares[unknowns.offset(f) + k] =
            numbering.copies(k) * area * (space.field() == Field.PSI ? waves : 1);
      }
    }
    return shares;
  }
}
