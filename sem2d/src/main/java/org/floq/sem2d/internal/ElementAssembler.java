package org.floq.sem2d.internal;

import dev.ludovic.netlib.blas.BLAS;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.blas.Natives;
import org.floq.sem2d.internal.WeakForm.LinearTerm;
import org.floq.sem2d.internal.WeakForm.QuadraticTerm;
import org.jspecify.annotations.Nullable;

/**
 * Assembles the derivative of a {@link WeakForm}. On one row of Gauss points, a term is a matrix
 * along x times a matrix along y. So an element's block for two fields is one matrix product, whose
 * inner index runs over the terms and the rows of points.
 */
final class ElementAssembler {
  private final Unknowns unknowns;
  private final double width;
  private final double height;

  /**
   * A linear term, perhaps times a derivative of the state, or times given values at all Gauss
   * points.
   */
  private record Integrand(
      LinearTerm term, @Nullable Derivative state, double @Nullable [] weight) {
    Integrand(LinearTerm term, @Nullable Derivative state) {
      this(term, state, null);
    }

    boolean constant() {
      return state == null && weight == null;
    }
  }

  ElementAssembler(Unknowns unknowns, double width, double height) {
    this.unknowns = unknowns;
    this.width = width;
    this.height = height;
  }

  /** The matrix of a linear form. */
  double[] assemble(WeakForm form) {
    double[] values = new double[unknowns.pattern().pattern().entries()];
    assemble(form, new double[0][], values);
    return values;
  }

  /** The matrix of linear terms, each times a function that is given at all Gauss points. */
  double[] assemble(List<LinearTerm> terms, double[][] weights) {
    List<Integrand> parts =
        IntStream.range(0, terms.size())
            .mapToObj(k -> new Integrand(terms.get(k), null, weights[k]))
            .toList();
    double[] values = new double[unknowns.pattern().pattern().entries()];
    Workers.forEach(unknowns.fields(), f -> assembleRows(f, parts, new double[0][], values));
    return values;
  }

  /** Overwrites {@code values} with the derivative at a state, which is given at the nodes. */
  void assemble(WeakForm form, double[][] state, double[] values) {
    WeakForm own = form.within(unknowns);
    List<Integrand> parts = new ArrayList<>();
    own.linear().forEach(term -> parts.add(new Integrand(term, null)));
    for (QuadraticTerm term : own.quadratic()) {
      if (term.linearised()) {
        parts.add(
            new Integrand(
                new LinearTerm(term.test(), term.constant(), term.second()), term.first()));
        continue;
      }
      boolean square = term.first().equals(term.second());
      double constant = square ? 2 * term.constant() : term.constant();
      parts.add(new Integrand(new LinearTerm(term.test(), constant, term.first()), term.second()));
      if (!square) {
        parts.add(
            new Integrand(new LinearTerm(term.test(), constant, term.second()), term.first()));
      }
    }
    Arrays.fill(values, 0);
    // The equations of different fields have no entry in common.
    Workers.forEach(unknowns.fields(), f -> assembleRows(f, parts, state, values));
  }

  private void assembleRows(int f, List<Integrand> parts, double[][] state, double[] values) {
    ElementPattern pattern = unknowns.pattern();
    List<ElementMatrix> blocks = new ArrayList<>();
    for (int g = 0; g < unknowns.fields(); g++) {
      blocks.add(new ElementMatrix(f, g, parts));
    }
    blocks.removeIf(block -> block.parts.isEmpty());
    int size = unknowns.space(f).sizeX();
    int[] places = new int[unknowns.fields() * unknowns.largestSize() * unknowns.largestSize()];
    for (int e = 0; e < unknowns.elements(); e++) {
      int element = e;
      Map<Derivative, double[][]> sampled = new HashMap<>();
      for (ElementMatrix block : blocks) {
        block.compute(e, d -> sampled.computeIfAbsent(d, key -> atPoints(element, key, state)));
      }
      Unknowns.ElementMap rows = unknowns.map(f, e);
      for (int row = 0; row < rows.nodes().length; row++) {
        if (rows.unknowns()[row] >= 0) {
          pattern.locate(e, rows.unknowns()[row], places);
          for (ElementMatrix block : blocks) {
            block.addRow(e, row % size, row / size, rows.factors()[row], places, values);
          }
        }
      }
    }
  }

  /** A derivative of the state on [−1, 1]², by row and column of Gauss points. */
  private double[][] atPoints(int element, Derivative derivative, double[][] state) {
    int f = unknowns.indexOf(derivative.field());
    ElementBasis basis = unknowns.space(f).x().basis();
    Unknowns.ElementMap map = unknowns.map(f, element);
    ElementBasis up = unknowns.space(f).y().basis();
    int size = basis.size();
    double[][] values = new double[basis.points().length][basis.points().length];
    double[] line = new double[size];
    for (int j = 0; j < up.size(); j++) {
      for (int i = 0; i < size; i++) {
        line[i] = map.scales()[j * size + i] * state[f][map.nodes()[j * size + i]];
      }
      double[] alongX = Vectors.times(basis.atPoints(derivative.x()), line);
      for (int q = 0; q < values.length; q++) {
        Vectors.add(up.atPoints(derivative.y())[q][j], alongX, values[q]);
      }
    }
    return values;
  }

  /** The couplings of one field's equations to one field's unknowns, in one element at a time. */
  private final class ElementMatrix {
    private final int trialField;
    private final FieldSpace test;
    private final FieldSpace trial;
    private final List<Integrand> parts;

    /** The number of pairs of a test and a trial function along x, and along y. */
    private final int pairs;

    private final int pairsUp;
    private final int points;

    /** By part, the {@link #weightedPairs} along x. */
    private final List<double[]> pairsX = new ArrayList<>();

    /** Columns of pairs: one for a constant part, and one per row of points for any other. */
    private final double[] alongX;

    private final double[] alongY;
    private final double[] product;
    private int[] ranks = new int[0];

    ElementMatrix(int f, int g, List<Integrand> all) {
      trialField = g;
      test = unknowns.space(f);
      trial = unknowns.space(g);
      points = test.x().basis().points().length;
      parts =
          all.stream()
              .filter(part -> part.term().test().field() == unknowns.space(f).field())
              .filter(part -> part.term().trial().field() == unknowns.space(g).field())
              .toList();
      pairs = test.sizeX() * trial.sizeX();
      pairsUp = test.sizeY() * trial.sizeY();
      DoubleStream.Builder columns = DoubleStream.builder();
      for (Integrand part : parts) {
        LinearTerm term = part.term();
        boolean summed = part.constant();
        pairsX.add(
            weightedPairs(
                test.x().basis(), term.test().x(), trial.x().basis(), term.trial().x(), summed));
        Arrays.stream(
                weightedPairs(
                    test.y().basis(), term.test().y(), trial.y().basis(), term.trial().y(), summed))
            .forEach(columns);
      }
      alongY = columns.build().toArray();
      alongX = new double[alongY.length / pairsUp * pairs];
      product = new double[pairs * pairsUp];
    }

    /** Test times trial times the weight at each Gauss point, or the sum over the points. */
    private static double[] weightedPairs(
        ElementBasis test, int testOrder, ElementBasis trial, int trialOrder, boolean summed) {
      int points = test.points().length;
      int pairs = test.size() * trial.size();
      double[] values = new double[summed ? pairs : points * pairs];
      for (int q = 0; q < points; q++) {
        for (int pair = 0; pair < pairs; pair++) {
          values[(summed ? 0 : q * pairs) + pair] +=
              test.weights()[q]
                  * test.atPoints(testOrder)[q][pair / trial.size()]
                  * trial.atPoints(trialOrder)[q][pair % trial.size()];
        }
      }
      return values;
    }

    void compute(int element, Function<Derivative, double[][]> stateAtPoints) {
      BLAS blas = Natives.blas();
      int at = 0;
      for (int p = 0; p < parts.size(); p++) {
        LinearTerm term = parts.get(p).term();
        Derivative state = parts.get(p).state();
        int orderX = term.test().x() + term.trial().x() + (state == null ? 0 : state.x());
        int orderY = term.test().y() + term.trial().y() + (state == null ? 0 : state.y());
        double scale = term.constant() * unknowns.scale(element, width, orderX, height, orderY);
        if (parts.get(p).constant()) {
          System.arraycopy(Vectors.scaled(scale, pairsX.get(p)), 0, alongX, at, pairs);
          at += pairs;
        } else {
          double[] factor = new double[points * points];
          double[] weight = parts.get(p).weight();
          double[][] rows =
              weight != null
                  ? unknowns.within(element, weight)
                  : stateAtPoints.apply(Objects.requireNonNull(state));
          for (int q = 0; q < points; q++) {
            System.arraycopy(rows[q], 0, factor, q * points, points);
          }
          blas.dgemm(
              "N",
              "N",
              pairs,
              points,
              points,
              scale,
              pairsX.get(p),
              0,
              pairs,
              factor,
              0,
              points,
              0,
              alongX,
              at,
              pairs);
          at += points * pairs;
        }
      }
      blas.dgemm(
          "N",
          "T",
          pairs,
          pairsUp,
          at / pairs,
          1,
          alongX,
          pairs,
          alongY,
          pairsUp,
          0,
          product,
          pairs);
      ranks = unknowns.pattern().ranks(element, trialField);
    }

    /** Adds the row of the test function (i, j), whose entries lie at these places by rank. */
    void addRow(int element, int i, int j, double factor, int[] places, double[] values) {
      double[] factors = unknowns.map(trialField, element).factors();
      int size = trial.sizeX();
      for (int l = 0; l < trial.sizeY(); l++) {
        int from = (j * trial.sizeY() + l) * pairs + i * size;
        for (int k = 0; k < size; k++) {
          int rank = ranks[l * size + k];
          if (rank >= 0) {
            values[places[rank]] += factor * factors[l * size + k] * product[from + k];
          }
        }
      }
    }
  }
}
