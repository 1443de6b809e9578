package org.floq.sem2d.internal;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import org.floq.flow.spi.DiscreteFlow.Sampler;
import org.floq.flow.spi.Parity;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.lu.SparseAnalysis;
import org.floq.sem2d.internal.WeakForm.LinearTerm;
import org.jspecify.annotations.Nullable;

/** Least-squares fits among the functions that meet homogeneous conditions on the whole domain. */
final class Projection {
  private final Unknowns unknowns;
  private final double width;
  private final double height;

  /** An orbit's slices are fitted one after another, and then the factors are of no more use. */
  private volatile SoftReference<@Nullable Factors> gram = new SoftReference<>(null);

  Projection(Unknowns unknowns, double width, double height) {
    this.unknowns = unknowns;
    this.width = width;
    this.height = height;
  }

  /** The vector that approximates one function for each field. */
  double[] of(List<Sampler> fields) {
    double[] vector = new double[unknowns.dimension()];
    boolean separable = unknowns.space(0).separable(Parity.NONE);
    for (int f = 0; f < unknowns.fields(); f++) {
      FieldSpace space = unknowns.space(f);
      Sampler field = fields.get(f);
      Sampler scaled = (x, y) -> field.sample(Vectors.scaled(width, x), Vectors.scaled(height, y));
      if (separable) {
        double[] fit = space.fit(scaled);
        System.arraycopy(fit, 0, vector, unknowns.offset(f), fit.length);
      } else {
        double[] values = scaled.sample(space.x().points(), space.y().points());
        unknowns.addIntegrals(f, 1, space.momentsAtNodes(values, 0, 0), vector);
      }
    }
    if (!separable) {
      gram().solve(vector, 0, vector, 0);
    }
    return vector;
  }

  private Factors gram() {
    Factors known = gram.get();
    if (known == null) {
      List<LinearTerm> squares = new ArrayList<>();
      for (int f = 0; f < unknowns.fields(); f++) {
        Derivative value = unknowns.space(f).field().derivative(0, 0);
        squares.add(new LinearTerm(value, 1, value));
      }
      known =
          factors(
              unknowns,
              new ElementAssembler(unknowns, 1, 1).assemble(new WeakForm(squares, List.of())));
      gram = new SoftReference<>(known);
    }
    return known;
  }

  static Factors factors(Unknowns unknowns, double[] matrix) {
    return SparseAnalysis.of(unknowns.pattern().pattern()).factorReal(matrix, Precision.DOUBLE);
  }
}
