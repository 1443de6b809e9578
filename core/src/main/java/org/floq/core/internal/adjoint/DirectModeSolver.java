package org.floq.core.internal.adjoint;

import java.util.SplittableRandom;
import org.floq.core.internal.spacetime.FloquetOperator;
import org.floq.core.internal.spacetime.ShiftedFactors;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.spi.Vectors;
import org.hipparchus.complex.Complex;

/** Solves by the factors of L with λ moved by a little, so that they exist at an eigenvalue too. */
final class DirectModeSolver implements ModeSolver {
  /** That move, as a share of the solution's own rate. */
  private static final double OFFSET = 1e-9;

  private static final int ITERATIONS = 3;

  private final FloquetOperator operator;
  private final ShiftedFactors factors;

  DirectModeSolver(FloquetOperator operator) {
    this.operator = operator;
    factors = operator.factors(OFFSET * rate());
  }

  @Override
  public FloquetOperator operator() {
    return operator;
  }

  @Override
  public double[] solve(double[] r) {
    double[] h = factors.solve(r);
    return Vectors.sum(1, h, 1, factors.solve(Vectors.sum(1, r, -1, operator.times(h))));
  }

  @Override
  public Resonance solve(double[] r, double[] v) {
    double[] w = left(v);
    Complex c = operator.dot(w, r).negate();
    double[] h = factors.solve(Vectors.sum(1, r, 1, operator.scaled(c, operator.massTimes(v))));
    Complex along = operator.dot(w, operator.massTimes(h));
    return new Resonance(
        Vectors.sum(1, h, -1, operator.scaled(along, v)),
        c,
        10 * OFFSET * Vectors.norm(w) * Vectors.norm(r));
  }

  @Override
  public double[] left(double[] v) {
    Sector sector = operator.sector();
    double[] side = v;
    double[] w = v;
    for (int k = 0; k < ITERATIONS; k++) {
      w = factors.solveTransposed(side);
      Vectors.normalise(w);
      side = new double[w.length];
      for (int at = 0; at < w.length; at += sector.dimension()) {
        sector.pattern().multiplyTransposed(sector.mass(), w, side, at);
      }
    }
    return operator.scaled(operator.dot(w, operator.massTimes(v)).conjugate().reciprocal(), w);
  }

  /** The eigenvector whose eigenvalue is nearest to λ, by inverse iteration from a random one. */
  double[] right(long seed) {
    double[] v = Vectors.random(operator.size(), new SplittableRandom(seed));
    for (int k = 0; k < ITERATIONS; k++) {
      v = factors.solve(operator.massTimes(v));
      Vectors.normalise(v);
    }
    return v;
  }

  /** The orbit's frequency, or |λ|, but not far below the rate at which a random vector changes. */
  private double rate() {
    Solution solution = operator.solution();
    if (solution.isOrbit()) {
      return 1 / solution.period();
    }
    double[] v = Vectors.random(operator.size(), new SplittableRandom(1));
    double typical = Vectors.norm(operator.times(v)) / Vectors.norm(operator.massTimes(v));
    return Math.max(operator.lambda().norm(), typical > 0 ? 1e-4 * typical : 1);
  }
}
