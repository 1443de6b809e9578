package org.floq.core.internal.spacetime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseLu;
import org.floq.krylov.spi.eigen.KrylovDecomposition;
import org.hipparchus.complex.Complex;

/**
 * Solves (σ − Φ) y = g roughly, for a real monodromy Φ and any complex σ and g. One Krylov space
 * serves all right-hand sides. It soon holds the slow modes, and Φ is negligible on the rest, so
 * later solves need no product with Φ at all.
 */
final class ClosureSolver {
  /** The share of g that may be left as the residual. */
  private static final double TOLERANCE = 0.35;

  /** With more slow modes than this, the mean Jacobian is the better preconditioner. */
  private static final int MOST_VECTORS = 120;

  private final KrylovDecomposition krylov;

  /** Φ acts on vectors of this length, whose Euclidean norm is their size. */
  ClosureSolver(LinearOperator monodromy, int length) {
    krylov = new KrylovDecomposition(monodromy, length);
  }

  /**
   * The parts of y for those of g, which it spoils: the real one, and any imaginary one.
   *
   * @throws ConvergenceException if the space grows too large
   */
  List<double[]> solve(Complex sigma, List<double[]> g) {
    double allowed =
        TOLERANCE * Math.sqrt(g.stream().mapToDouble(part -> Vectors.dot(part, part)).sum());
    List<double[]> right = g.stream().map(part -> krylov.absorb(part, allowed)).toList();
    while (true) {
      List<double[]> y = galerkin(sigma, right);
      List<double[]> rest =
          IntStream.range(0, g.size())
              .mapToObj(
                  p ->
                      Vectors.sum(
                          1, krylov.image(y.get(p)), 1, Arrays.copyOf(right.get(p), krylov.size())))
              .toList();
      if (krylov.pendingNorm(rest) <= allowed) {
        return assemble(sigma, y, rest, g);
      }
      if (krylov.size() >= MOST_VECTORS) {
        throw new ConvergenceException("Too many modes decay slowly");
      }
      krylov.expand(krylov.largestPending(rest));
    }
  }

  /** The coordinates of the solution among the vectors whose images are known. */
  private List<double[]> galerkin(Complex sigma, List<double[]> right) {
    int[] known = krylov.indices(true);
    int m = known.length;
    int n = right.size() * m;
    double[] h = krylov.projection(known);
    double[] matrix = new double[n * n];
    double[] side = new double[n];
    for (int row = 0; row < n; row++) {
      int first = row / m * m;
      for (int j = 0; j < m; j++) {
        matrix[row + n * (first + j)] = -h[row % m + m * j];
      }
      matrix[row + n * row] += sigma.getReal();
      matrix[row + n * ((row + m) % n)] +=
          n == m ? 0 : row < m ? -sigma.getImaginary() : sigma.getImaginary();
      double[] part = right.get(row / m);
      side[row] = known[row % m] < part.length ? part[known[row % m]] : 0;
    }
    double[] solved = new double[n];
    DenseLu.of(n, matrix).apply(side, solved);
    return IntStream.range(0, right.size()).mapToObj(p -> krylov.spread(solved, p * m)).toList();
  }

  /** Adds to the solution the residual over σ, which solves for it if Φ is negligible there. */
  private List<double[]> assemble(
      Complex sigma, List<double[]> y, List<double[]> rest, List<double[]> outside) {
    Complex inverse = sigma.reciprocal();
    List<double[]> result = new ArrayList<>();
    for (int p = 0; p < y.size(); p++) {
      int other = y.size() - 1 - p;
      double cross = other == p ? 0 : p == 0 ? -inverse.getImaginary() : inverse.getImaginary();
      double[] c = y.get(p);
      for (int j : krylov.indices(false)) {
        c[j] = inverse.getReal() * rest.get(p)[j] + cross * rest.get(other)[j];
      }
      double[] part = Vectors.sum(inverse.getReal(), outside.get(p), cross, outside.get(other));
      krylov.addTo(part, 1, c);
      result.add(part);
    }
    return result;
  }
}
