package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.floq.flow.spi.Parity;
import org.floq.krylov.spi.Lazy;
import org.jspecify.annotations.Nullable;

/**
 * Assembles and applies weak forms for the unknowns of one class, at any time and wavenumber. Each
 * equation is divided by about the root of its diagonal entry of M, so that the norm of f is about
 * the L² norm of the acceleration, on every mesh.
 */
final class ClassOperators {
  private final ElementFlow flow;
  private final Unknowns unknowns;
  private final double width;
  private final double height;
  private final ElementAssembler assembler;
  private final Lazy<double[]> rowScales = new Lazy<>(this::computeRowScales);
  private final Lazy<double[]> weights = new Lazy<>(this::computeWeights);
  private final Lazy<Kernels<double[]>> doubles;
  private final Lazy<Kernels<float[]>> singles;
  private final Lazy<List<FastDiagonalisation>> diagonalisations = new Lazy<>(this::diagonalise);
  private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();

  /** The products in one precision, and the states in their layout. */
  record Kernels<A>(ElementProduct<A> product, StatePacker states) {}

  private record Workspace(ElementProduct<double[]>.Sweep sweep, double[] in, double[] out) {}

  ClassOperators(ElementFlow flow, Unknowns unknowns) {
    this.flow = flow;
    this.unknowns = unknowns;
    width = flow.problem().width();
    height = flow.problem().height();
    assembler = new ElementAssembler(unknowns, width, height);
    doubles = new Lazy<>(() -> kernels(LaneKernels.forDoubles()));
    singles = new Lazy<>(() -> kernels(new SingleLanes()));
  }

  Unknowns unknowns() {
    return unknowns;
  }

  ElementAssembler assembler() {
    return assembler;
  }

  Kernels<double[]> doubles() {
    return doubles.get();
  }

  Kernels<float[]> singles() {
    return singles.get();
  }

  /** One for each field, if the mesh allows them; else none. */
  List<FastDiagonalisation> diagonalisations() {
    return diagonalisations.get();
  }

  /** The factor of each equation. */
  double[] rowScales() {
    return rowScales.get();
  }

  double[] weights() {
    return weights.get();
  }

  /** The bare integrals of a form for a vector, or without one for the packed state itself. */
  void integrate(WeakForm form, double @Nullable [] state, double @Nullable [] in, double[] out) {
    ElementBlocks<double[]> blocks = doubles().product().blocks();
    Workspace work = idle.poll();
    if (work == null) {
      work =
          new Workspace(
              doubles().product().new Sweep(),
              new double[blocks.length()],
              new double[blocks.length()]);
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
  }

  /** A form for a packed state, tested with a function that is given by its blocks. */
  double tested(WeakForm form, double[] state, double[] test) {
    ElementProduct<double[]>.Sweep sweep = doubles().product().new Sweep();
    double[] integrals = new double[test.length];
    for (int batch = 0; batch < doubles().product().blocks().batches(); batch++) {
      sweep.add(form, batch, state, state, integrals);
    }
    return IntStream.range(0, test.length).mapToDouble(k -> test[k] * integrals[k]).sum();
  }

  void scale(double[] integrals) {
    double[] scales = rowScales.get();
    for (int k = 0; k < scales.length; k++) {
      integrals[k] *= scales[k];
    }
  }

  double[] scaleRows(double[] values) {
    int[] start = unknowns.pattern().pattern().rowStart();
    double[] scales = rowScales.get();
    for (int row = 0; row < scales.length; row++) {
      for (int k = start[row]; k < start[row + 1]; k++) {
        values[k] *= scales[row];
      }
    }
    return values;
  }

  private <A> Kernels<A> kernels(LaneKernels<A> lanes) {
    return new Kernels<>(
        new ElementProduct<>(new ElementBlocks<>(unknowns, lanes), width, height),
        new StatePacker(flow, unknowns, lanes.lanes()));
  }

  private List<FastDiagonalisation> diagonalise() {
    boolean possible =
        unknowns.indexOf(Field.PSI) == 0 && unknowns.space(0).separable(unknowns.parity());
    return IntStream.range(0, possible ? unknowns.fields() : 0)
        .mapToObj(f -> new FastDiagonalisation(unknowns, f, flow.problem()))
        .toList();
  }

  /**
   * With a symmetry, a node that is its own image has half of its integral in the elements used.
   */
  private double[] computeRowScales() {
    double[] scales = new double[unknowns.dimension()];
    for (int f = 0; f < unknowns.fields(); f++) {
      FieldSpace space = unknowns.space(f);
      double[][] x = {space.x().squares(0), space.x().squares(1)};
      double[][] y = {space.y().squares(0), space.y().squares(1)};
      Numbering numbering = unknowns.numbering(f);
      double[] diagonals =
          summed(
              f,
              (i, j) ->
                  space.field() == Field.PSI
                      ? x[1][i] * y[0][j] * height / width + x[0][i] * y[1][j] * width / height
                      : x[0][i] * y[0][j] * width * height);
      for (int k = 0; k < diagonals.length; k++) {
        boolean whole = unknowns.parity() == Parity.NONE;
        int images = whole ? 1 : Math.min(2, numbering.copies(k));
        scales[unknowns.offset(f) + k] =
            (whole ? 1 : 2.0 / images) / Math.sqrt(diagonals[k] / images * width * height);
      }
    }
    return scales;
  }

  /**
   * Each node's share of the area, and for ψ times the squared wave number of one wave across the
   * domain each way, as on finite volumes.
   */
  private double[] computeWeights() {
    double waves = 4 * Math.PI * Math.PI * (1 / (width * width) + 1 / (height * height));
    double[] shares = new double[unknowns.dimension()];
    for (int f = 0; f < unknowns.fields(); f++) {
      FieldSpace space = unknowns.space(f);
      double[] x = space.x().lengths();
      double[] y = space.y().lengths();
      double[] areas = summed(f, (i, j) -> x[i] * y[j] * (space.field() == Field.PSI ? waves : 1));
      System.arraycopy(areas, 0, shares, unknowns.offset(f), areas.length);
    }
    return shares;
  }

  private interface NodeFunction {
    double at(int i, int j);
  }

  /** For each of a field's unknowns, the sum over its nodes. */
  private double[] summed(int f, NodeFunction function) {
    FieldSpace space = unknowns.space(f);
    Numbering numbering = unknowns.numbering(f);
    double[] sums = new double[numbering.dimension()];
    for (int node = 0; node < space.nodes(); node++) {
      if (numbering.unknown(node) >= 0) {
        sums[numbering.unknown(node)] +=
            function.at(node % space.x().nodes(), node / space.x().nodes());
      }
    }
    return sums;
  }
}
