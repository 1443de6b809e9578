package org.floq.krylov.spi.dense;

import java.util.Arrays;
import org.floq.krylov.spi.Vectors;

/** Gram-Schmidt orthonormalisation of real vectors. A basis is an array of its vectors. */
public final class GramSchmidt {
  private GramSchmidt() {}

  /**
   * An orthonormal basis of what the vectors span, the longest remainder first, until that is below
   * a share of the longest vector.
   */
  public static double[][] spanning(double[][] vectors, double share) {
    double[][] rest = new double[vectors.length][];
    Arrays.setAll(rest, i -> vectors[i].clone());
    double floor = 0;
    for (int found = 0; found < rest.length; found++) {
      for (int i = found + 1; i < rest.length; i++) {
        if (Vectors.dot(rest[i], rest[i]) > Vectors.dot(rest[found], rest[found])) {
          double[] longer = rest[i];
          rest[i] = rest[found];
          rest[found] = longer;
        }
      }
      double length = Vectors.normalise(rest[found]);
      if (length <= floor) {
        return Arrays.copyOf(rest, found);
      }
      floor = Math.max(floor, share * length);
      for (int i = found + 1; i < rest.length; i++) {
        Vectors.add(-Vectors.dot(rest[found], rest[i]), rest[found], rest[i]);
      }
    }
    return rest;
  }

  /**
   * Makes {@code basis[j]} a unit vector orthogonal to those before it, and overwrites the top of
   * column j of r with its coordinates. Unlike reflections, Gram-Schmidt keeps the exact zeros of
   * variables that are not coupled.
   */
  public static void orthonormalise(double[][] basis, int j, double[][] r) {
    double[] x = basis[j];
    for (int pass = 0; pass < 2; pass++) {
      double[] parts = DenseRows.products(basis, j, x);
      for (int i = 0; i < j; i++) {
        r[i][j] = pass == 0 ? parts[i] : r[i][j] + parts[i];
        parts[i] = -parts[i];
      }
      DenseRows.addCombination(parts, basis, 0, x);
    }
    r[j][j] = Vectors.normalise(x);
    if (r[j][j] == 0) {
      Arrays.setAll(x, i -> Math.sin((i + 1.0) * (j + 1)));
      orthonormalise(basis, j, new double[j + 1][j + 1]);
      r[j][j] = 1e-150;
    }
  }
}
