package org.floq.core.internal.mesh;

/** Places intervals according to a wanted length that varies along the period. */
final class Equidistribution {
  /** The steepest slope of the length against phase: neighbours differ by at most exp of this. */
  private static final double GRADING = 0.8;

  private Equidistribution() {}

  /**
   * A mesh whose intervals are nowhere longer than wanted, unless that takes more than {@code
   * most}.
   *
   * @param wanted a length for each interval of {@code mesh}
   */
  static double[] mesh(double[] mesh, double[] wanted, int fewest, int most) {
    int n = wanted.length;
    double[] length = graded(mesh, wanted);
    // The length is linear between the old ends; count[k] is the integral of its inverse.
    double[] count = new double[n + 1];
    double[] slope = new double[n];
    for (int k = 0; k < n; k++) {
      double h = mesh[k + 1] - mesh[k];
      slope[k] = (length[(k + 1) % n] - length[k]) / h;
      double steps = h / length[k];
      count[k + 1] = count[k] + (slope[k] == 0 ? steps : Math.log1p(slope[k] * steps) / slope[k]);
    }
    int intervals = (int) Math.max(fewest, Math.min(most, Math.ceil(count[n])));
    double[] result = new double[intervals + 1];
    int k = 0;
    for (int i = 1; i < intervals; i++) {
      double target = count[n] * i / intervals;
      while (count[k + 1] < target) {
        k++;
      }
      double steps = target - count[k];
      result[i] =
          mesh[k] + length[k] * (slope[k] == 0 ? steps : Math.expm1(slope[k] * steps) / slope[k]);
    }
    result[intervals] = 1;
    return result;
  }

  /** The length at the left end of each interval, limited by all the others around the circle. */
  private static double[] graded(double[] mesh, double[] wanted) {
    int n = wanted.length;
    double[] length = new double[n];
    for (int k = 0; k < n; k++) {
      length[k] = Math.min(wanted[k], wanted[(k + n - 1) % n]);
    }
    for (int turn = 0; turn < 2 * n; turn++) {
      int k = turn % n;
      int next = (k + 1) % n;
      length[next] = Math.min(length[next], length[k] + GRADING * (mesh[k + 1] - mesh[k]));
    }
    for (int turn = 2 * n - 1; turn >= 0; turn--) {
      int k = turn % n;
      length[k] = Math.min(length[k], length[(k + 1) % n] + GRADING * (mesh[k + 1] - mesh[k]));
    }
    return length;
  }
}
