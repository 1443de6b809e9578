package org.floq.core.internal.settle;

import java.util.Arrays;
import org.floq.krylov.internal.periodic.Bases;

/** Arithmetic on states. */
final class Vectors {
  private Vectors() {}

  static double norm(double[] a) {
    return Math.sqrt(Bases.dot(a, a));
  }

  static double[] sum(double alpha, double[] a, double beta, double[] b) {
    double[] out = new double[a.length];
    Arrays.setAll(out, i -> alpha * a[i] + beta * b[i]);
    return out;
  }
}
