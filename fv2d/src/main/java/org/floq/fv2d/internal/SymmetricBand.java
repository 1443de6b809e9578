package org.floq.fv2d.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.floq.krylov.spi.Vectors;

/**
 * A symmetric matrix along one axis, with two bands beside its diagonal.
 *
 * @param bands entry (i, i + k) is {@code bands[k][i]}
 */
record SymmetricBand(double[][] bands) {
  /** The entry in a row and a column. */
  @FunctionalInterface
  interface Entries {
    double at(int row, int column);
  }

  static SymmetricBand of(int n, Entries entries) {
    double[][] bands = new double[3][n];
    for (int k = 0; k < bands.length; k++) {
      for (int i = 0; i + k < n; i++) {
        bands[k][i] = entries.at(i, i + k);
      }
    }
    return new SymmetricBand(bands);
  }

  /** The diagonal matrix of n lengths from {@code lengths[first]} on. */
  static SymmetricBand diagonal(int n, double[] lengths, int first) {
    return of(n, (i, j) -> i == j ? lengths[first + i] : 0);
  }

  /** Minus the second difference of n points, with n + 1 conductances from {@code links[1]} on. */
  static SymmetricBand secondDifference(int n, double[] links) {
    return of(n, (i, j) -> i == j ? links[i + 1] + links[i + 2] : j == i + 1 ? -links[j + 1] : 0);
  }

  int size() {
    return bands[0].length;
  }

  /** The entry, which is 0 outside the bands and outside the matrix. */
  double at(int row, int column) {
    int first = Math.min(row, column);
    int k = Math.abs(row - column);
    return k < bands.length && first >= 0 && first + k < size() ? bands[k][first] : 0;
  }

  /** This plus a multiple of another. */
  SymmetricBand plus(double factor, SymmetricBand other) {
    double[][] sum = new double[bands.length][];
    Arrays.setAll(sum, k -> Vectors.sum(1, bands[k], factor, other.bands[k]));
    return new SymmetricBand(sum);
  }

  /** Whether reversing the axis leaves the matrix as it is. */
  boolean mirrored() {
    int last = size() - 1;
    return IntStream.rangeClosed(0, last)
        .allMatch(
            i -> at(i, i) == at(last - i, last - i) && at(i, i + 1) == at(last - i, last - i - 1));
  }

  /**
   * The matrix ½ Eᵀ A E of a mirrored A on the vectors of one parity, where column j of E is e_j +
   * parity e_(n−1−j). A middle point so counts twice, or not at all. Parity 0 leaves A whole.
   */
  SymmetricBand restricted(int parity) {
    int last = size() - 1;
    return parity == 0 ? this : of(last / 2 + 1, (i, j) -> at(i, j) + parity * at(i, last - j));
  }
}
