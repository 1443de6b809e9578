package org.floq.sem2d.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.floq.sem2d.internal.LaneKernels.Factor;
import org.floq.sem2d.internal.LaneKernels.LaneScale;
import org.floq.sem2d.internal.LaneKernels.Lines;
import org.floq.sem2d.internal.WeakForm.LinearTerm;
import org.floq.sem2d.internal.WeakForm.QuadraticTerm;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Applies the derivative of a {@link WeakForm} by sum factorisation: each integral over an element
 * is a small matrix along x and then one along y. Linear terms act on the coefficients directly.
 * Quadratic ones go to the Gauss points and back.
 */
final class ElementProduct<A> {
  /** A field is differentiated less than this many times along an axis. */
  private static final int ORDERS = 3;

  /** The same for all factors of a term together. */
  private static final int TOTAL_ORDERS = 5;

  private final ElementBlocks<A> blocks;
  private final Unknowns unknowns;
  private final LaneKernels<A> kernels;

  /** By {@link #indexX}: from coefficients to Gauss points, and the weighted transposes. */
  private final List<Factor<A>> toPoints = new ArrayList<>();

  private final List<Factor<A>> fromPoints = new ArrayList<>();

  /** By the {@link #indexX} of the test and then that of the trial function. */
  private final List<List<Factor<A>>> integrals = new ArrayList<>();

  /** The elements' {@link Unknowns#scale}, by the total order along x and then along y. */
  private final List<A> scales = new ArrayList<>();

  ElementProduct(ElementBlocks<A> blocks, double width, double height) {
    this.blocks = blocks;
    unknowns = blocks.unknowns();
    kernels = blocks.kernels();
    int degree = unknowns.space(0).mesh().degree();
    int derivatives = 2 * ORDERS;
    for (int d = 0; d < derivatives; d++) {
      ElementBasis basis = ElementBasis.of(d >= ORDERS, degree);
      double[][] values = basis.atPoints(d % ORDERS);
      double[][] weighted = new double[basis.size()][values.length];
      for (int q = 0; q < values.length; q++) {
        for (int i = 0; i < basis.size(); i++) {
          weighted[i][q] = basis.weights()[q] * values[q][i];
        }
      }
      toPoints.add(factor(values));
      fromPoints.add(factor(weighted));
      for (int other = 0; other < derivatives; other++) {
        integrals.add(
            integrals(basis, d % ORDERS, ElementBasis.of(other >= ORDERS, degree), other % ORDERS));
      }
    }
    for (int k = 0; k < TOTAL_ORDERS * TOTAL_ORDERS; k++) {
      double[] scale = new double[blocks.batches() * kernels.lanes()];
      for (int e = 0; e < unknowns.elements(); e++) {
        scale[e] = unknowns.scale(e, width, k / TOTAL_ORDERS, height, k % TOTAL_ORDERS);
      }
      scales.add(kernels.convert(scale));
    }
  }

  ElementBlocks<A> blocks() {
    return blocks;
  }

  /** The work space of one thread. Its methods add to the integrals of one batch of elements. */
  final class Sweep {
    private final int length = blocks.points() * blocks.points() * kernels.lanes();
    private final A half = kernels.allocate(length);
    private final A flux = kernels.allocate(length);
    private final LaneScale<A> one = new LaneScale<>(kernels.convert(ones(kernels.lanes())));
    private final LaneScale<A> scale = new LaneScale<>(one.values);
    private final AtPoints state = new AtPoints();
    private final AtPoints trial = new AtPoints();

    /** Adds the derivative at the state {@code base}, applied to {@code in}; all are blocks. */
    void add(WeakForm form, int batch, A base, A in, A out) {
      for (LinearTerm term : form.linear()) {
        addLinear(term, batch, in, out);
      }
      state.known = 0;
      trial.known = 0;
      AtPoints other = base == in ? state : trial;
      List<QuadraticTerm> terms = form.quadratic();
      boolean started = false;
      for (int t = 0; t < terms.size(); t++) {
        QuadraticTerm term = terms.get(t);
        // The kernel sums two products, so a term that has only one takes half of it twice.
        Derivative held = term.linearised() ? term.first() : term.second();
        Derivative varied = term.linearised() ? term.second() : term.first();
        kernels.products(
            state.get(term.first(), batch, base),
            other.get(term.second(), batch, in),
            state.get(held, batch, base),
            other.get(varied, batch, in),
            length,
            scale(
                term.linearised() ? term.constant() / 2 : term.constant(),
                term.orderX(),
                term.orderY(),
                batch),
            started,
            flux);
        started = t + 1 < terms.size() && slot(terms.get(t + 1).test()) == slot(term.test());
        if (!started) {
          integrateFlux(term.test(), batch, out);
        }
      }
    }

    private void addLinear(LinearTerm term, int batch, A in, A out) {
      Derivative test = term.test();
      Derivative of = term.trial();
      int f = unknowns.indexOf(test.field());
      int g = unknowns.indexOf(of.field());
      List<Factor<A>> alongX = integrals.get(indexX(test) * toPoints.size() + indexX(of));
      List<Factor<A>> alongY = integrals.get(indexY(test) * toPoints.size() + indexY(of));
      Lines rows = rows(alongY.get(0).columns());
      Lines columns = columns(alongX.get(alongX.size() - 1).rows());
      kernels.multiply(alongX.get(0), rows, in, blocks.start(batch, g), one, false, half, 0);
      A result = half;
      if (alongX.size() > 1) {
        kernels.multiply(alongX.get(1), rows, half, 0, one, false, flux, 0);
        result = flux;
      }
      if (alongY.size() > 1) {
        A spare = alongX.size() > 1 ? half : flux;
        kernels.multiply(alongY.get(0), columns, result, 0, one, false, spare, 0);
        result = spare;
      }
      LaneScale<A> factor = scale(term.constant(), test.x() + of.x(), test.y() + of.y(), batch);
      kernels.multiply(
          alongY.get(alongY.size() - 1),
          columns,
          result,
          0,
          factor,
          true,
          out,
          blocks.start(batch, f));
    }

    private void integrateFlux(Derivative test, int batch, A out) {
      int f = unknowns.indexOf(test.field());
      Factor<A> alongX = fromPoints.get(indexX(test));
      Factor<A> alongY = fromPoints.get(indexY(test));
      kernels.multiply(alongX, rows(blocks.points()), flux, 0, one, false, half, 0);
      kernels.multiply(
          alongY, columns(alongX.rows()), half, 0, one, true, out, blocks.start(batch, f));
    }

    private LaneScale<A> scale(double constant, int orderX, int orderY, int batch) {
      scale.values = scales.get(orderX * TOTAL_ORDERS + orderY);
      scale.at = batch * kernels.lanes();
      scale.constant = constant;
      return scale;
    }

    /** The derivatives of one vector at a batch's Gauss points, each computed once. */
    private final class AtPoints {
      private final List<@Nullable A> values =
          new ArrayList<>(Collections.nCopies(unknowns.fields() * ORDERS * ORDERS, null));

      /** One bit for each derivative that is up to date. */
      private int known;

      A get(Derivative derivative, int batch, A in) {
        int f = unknowns.indexOf(derivative.field());
        int slot = slot(derivative);
        A result = values.get(slot);
        if (result == null) {
          result = kernels.allocate(length);
          values.set(slot, result);
        }
        if ((known & (1 << slot)) == 0) {
          Factor<A> alongX = toPoints.get(indexX(derivative));
          Factor<A> alongY = toPoints.get(indexY(derivative));
          kernels.multiply(
              alongX, rows(alongY.columns()), in, blocks.start(batch, f), one, false, half, 0);
          kernels.multiply(alongY, columns(blocks.points()), half, 0, one, false, result, 0);
          known |= 1 << slot;
        }
        return result;
      }
    }
  }

  /** A number of its own for each derivative of each field. */
  private int slot(Derivative derivative) {
    return (unknowns.indexOf(derivative.field()) * ORDERS + derivative.x()) * ORDERS
        + derivative.y();
  }

  private Lines rows(int count) {
    return new Lines(count, kernels.lanes(), blocks.points() * kernels.lanes());
  }

  private Lines columns(int count) {
    return new Lines(count, blocks.points() * kernels.lanes(), kernels.lanes());
  }

  /**
   * The factors of a matrix of integrals, in the order in which they act. Two derivatives stay
   * apart. Rounded as one matrix to single precision, they would no longer ignore a constant, and
   * every mode would gain a false growth rate: 2e-4 on the heated cavity at degree 12.
   */
  private List<Factor<A>> integrals(
      ElementBasis test, int order, ElementBasis trial, int trialOrder) {
    if (order == 0 || trialOrder == 0) {
      return List.of(factor(test.integrals(order, trial, trialOrder)));
    }
    int count = Math.min(test.size() - order, trial.size() - trialOrder);
    return List.of(
        factor(trial.spectrum(trialOrder, count)),
        factor(new Array2DRowRealMatrix(test.spectrum(order, count), false).transpose().getData()));
  }

  private Factor<A> factor(double[][] matrix) {
    int rows = ElementBlocks.padded(matrix.length);
    int columns = matrix[0].length;
    double[] entries = new double[rows * columns];
    Arrays.setAll(entries, k -> k % rows < matrix.length ? matrix[k % rows][k / rows] : 0);
    return new Factor<>(kernels.convert(entries), rows, columns);
  }

  /** θ's functions come first, and then ψ's, each by the order of the derivative. */
  private static int indexX(Derivative derivative) {
    return (derivative.field().smoothX() ? ORDERS : 0) + derivative.x();
  }

  private static int indexY(Derivative derivative) {
    return (derivative.field().smoothY() ? ORDERS : 0) + derivative.y();
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}
