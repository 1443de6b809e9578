package org.floq.krylov.spi.eigen;

import java.util.ArrayList;
import java.util.List;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.dense.DenseEigen;

/**
 * The projected eigenproblem of an Arnoldi relation op V = V H + r eᵀ.
 *
 * @param pairs the eigenpairs of H by falling modulus
 * @param remainder |r|
 */
record RitzProjection(List<Eigenpair> pairs, double remainder) {
  /** Smaller Ritz values, relative to the largest, are judged as if they had this size. */
  private static final double SMALLEST = 1e-11;

  /** From H of order m; a complex one has its entries interleaved. */
  static RitzProjection of(int m, double[] h, boolean complex, double remainder) {
    return new RitzProjection(
        complex ? DenseEigen.complex(m, h) : DenseEigen.standard(m, h), remainder);
  }

  List<RitzValue> values() {
    double floor = Math.max(SMALLEST * pairs.get(0).modulus(), Double.MIN_NORMAL);
    List<RitzValue> values = new ArrayList<>(pairs.size());
    for (Eigenpair pair : pairs) {
      double[] y = pair.vector();
      int m = y.length / 2;
      double error = remainder * Math.hypot(y[m - 1], y[2 * m - 1]);
      double residual = error / Math.max(pair.modulus(), floor);
      values.add(new RitzValue(pair.re(), pair.im(), residual, Math.hypot(y[0], y[m])));
    }
    return values;
  }
}
