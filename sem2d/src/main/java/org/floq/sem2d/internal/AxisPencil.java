package org.floq.sem2d.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.blas.Natives;
import org.netlib.util.intW;

/**
 * The matrices of one axis, for its even functions, its odd ones or all: M, K and B, which hold the
 * integrals of the products of the functions, of their slopes and of their curvatures.
 */
final class AxisPencil {
  /** From the coefficients of the functions of this parity to the free nodes' values. */
  private final DenseMatrix functions;

  /** M, K and B. */
  private final List<DenseMatrix> products = new ArrayList<>();

  private final double length;

  /**
   * The solutions of P v = λ M v, with vᵀ M v = 1.
   *
   * @param vectors one column for each, with a row for each free node
   * @param slopes the matrix K in this basis
   */
  record Eigenbasis(double[] values, DenseMatrix vectors, DenseMatrix slopes) {}

  /** The parity is 1 for the even functions, −1 for the odd ones and 0 for all. */
  AxisPencil(AxisSpace axis, double length, int parity) {
    this.length = length;
    int first = axis.firstFree();
    int[] kept =
        IntStream.range(first, first + axis.freeNodes())
            .filter(
                node ->
                    parity == 0
                        || node < axis.mirror(node)
                        || (node == axis.mirror(node) && parity == axis.mirrorSign(node)))
            .toArray();
    functions = new DenseMatrix(axis.freeNodes(), kept.length);
    for (int k = 0; k < kept.length; k++) {
      functions.set(kept[k] - first, k, 1);
      if (parity != 0) {
        functions.set(axis.mirror(kept[k]) - first, k, parity * axis.mirrorSign(kept[k]));
      }
    }
    for (int order = 0; order <= 2 && size() > 0; order++) {
      DenseMatrix whole = new DenseMatrix(axis.products(order).getData());
      whole.scale(Math.pow(length, 1 - 2 * order));
      products.add(inBasis(whole, functions));
    }
  }

  int size() {
    return functions.numColumns();
  }

  /**
   * The eigenbasis of P, a sum of M, K and B with these weights. On a graded mesh the eigenvalues
   * span more than a double's digits. So the problem is solved as M v = μ (P + τ M) v, with τ in
   * their geometric middle, which tells them apart at both ends.
   */
  Eigenbasis eigenbasis(double... weights) {
    int n = size();
    DenseMatrix mass = products.get(0);
    DenseMatrix sum = new DenseMatrix(n, n);
    double lowest = 0;
    for (int order = 0; order < weights.length; order++) {
      sum.add(weights[order], products.get(order));
      lowest += weights[order] * Math.pow(Math.PI / length, 2 * order);
    }
    double highest =
        IntStream.range(0, n).mapToDouble(i -> sum.get(i, i) / mass.get(i, i)).max().orElseThrow();
    DenseMatrix shifted = sum.copy();
    shifted.add(Math.sqrt(lowest * highest), mass);
    DenseMatrix vectors = eigenvectors(mass.copy(), shifted);
    DenseMatrix norms = inBasis(mass, vectors);
    vectors.forEach(
        entry -> entry.set(entry.get() / Math.sqrt(norms.get(entry.column(), entry.column()))));
    DenseMatrix diagonal = inBasis(sum, vectors);
    return new Eigenbasis(
        IntStream.range(0, n).mapToDouble(k -> diagonal.get(k, k)).toArray(),
        times(functions, vectors),
        inBasis(products.get(1), vectors));
  }

  /** Overwrites both matrices. */
  private static DenseMatrix eigenvectors(DenseMatrix symmetric, DenseMatrix definite) {
    int n = symmetric.numRows();
    double[] work = new double[1 + 6 * n + 2 * n * n];
    int[] indices = new int[3 + 5 * n];
    intW info = new intW(0);
    Natives.lapack(
        routines ->
            routines.dsygvd(
                1,
                "V",
                "L",
                n,
                symmetric.getData(),
                n,
                definite.getData(),
                n,
                new double[n],
                work,
                work.length,
                indices,
                indices.length,
                info));
    if (info.val != 0) {
      throw new ConvergenceException("The modes of the elements could not be computed");
    }
    return symmetric;
  }

  /** Vᵀ A V. */
  private static DenseMatrix inBasis(DenseMatrix matrix, DenseMatrix basis) {
    DenseMatrix result = new DenseMatrix(basis.numColumns(), basis.numColumns());
    basis.transAmult(times(matrix, basis), result);
    return result;
  }

  private static DenseMatrix times(DenseMatrix left, DenseMatrix right) {
    Natives.load();
    DenseMatrix result = new DenseMatrix(left.numRows(), right.numColumns());
    left.mult(right, result);
    return result;
  }
}
