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

  /** From H of order m; a complex one has its entries interleaved. */
  static RitzProjection of(int m, double[] h, boolean complex, double remainder) {
    return new RitzProjection(
        complex ? DenseEigen.complex(m, h) : DenseEigen.standard(m, h), remainder);
  }

  List<RitzValue> values() {

    List<RitzValue> values = new ArrayList<>(pairs.size());
    for (Eigenpair pair : pairs) {
      double[] y = pair.vector();
      int m = y.length / 2;
      double error = remainder * Math.hypot(y[m - 1], y[2 * m - 1]);
      values.add(RitzValue.of(pair, error, pairs.get(0).modulus()));
    }
    return values;
  }
}
