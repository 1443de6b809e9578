package org.floq.core.internal.adjoint;

import org.floq.core.spi.model.Equations;
import org.floq.krylov.spi.Vectors;

/**
 * The second and third derivatives B and C of f at one time and state, on complex vectors {real,
 * imaginary}.
 */
record MultilinearForms(Equations equations, double time, double[] state) {
  /** B(p, q). */
  double[][] second(double[][] p, double[][] q) {
    return new double[][] {
      Vectors.sum(1, second(p[0], q[0]), -1, second(p[1], q[1])),
      Vectors.sum(1, second(p[0], q[1]), 1, second(p[1], q[0]))
    };
  }

  /** C(q, q, q̄), by polarisation. */
  double[][] third(double[][] q) {
    double[] real = along(3, q[0]);
    double[] imaginary = along(3, q[1]);
    double[] sum = along(3, Vectors.sum(1, q[0], 1, q[1]));
    double[] difference = along(3, Vectors.sum(1, q[0], -1, q[1]));
    return new double[][] {
      Vectors.sum(2.0 / 3, real, 1.0 / 6, Vectors.sum(1, sum, 1, difference)),
      Vectors.sum(2.0 / 3, imaginary, 1.0 / 6, Vectors.sum(1, sum, -1, difference))
    };
  }

  static double[][] conjugate(double[][] q) {
    return new double[][] {q[0], Vectors.scaled(-1, q[1])};
  }

  /**
   * By polarisation, with both vectors brought to one length so that neither is lost in rounding.
   */
  private double[] second(double[] a, double[] b) {
    double ratio = Vectors.norm(a) / Vectors.norm(b);
    if (!(ratio > 0 && Double.isFinite(ratio))) {
      return new double[a.length];
    }
    return Vectors.sum(
        0.25 / ratio,
        along(2, Vectors.sum(1, a, ratio, b)),
        -0.25 / ratio,
        along(2, Vectors.sum(1, a, -ratio, b)));
  }

  private double[] along(int order, double[] direction) {
    return equations.directionalDerivative(order, time, state, direction);
  }
}
