package org.floq.core.internal.stability.steady;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.floq.core.internal.stability.modes.ReducedPencil;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.dense.DenseEigen;
import org.floq.krylov.spi.eigen.SparsePencil;
import org.hipparchus.complex.Complex;

/** All finite eigenpairs of a small sector. */
final class DenseSpectrum {
  private DenseSpectrum() {}

  static List<Eigenpair> of(SteadyPencil linear) {
    SparsePencil pencil = linear.pencil();
    ReducedPencil reduced = new ReducedPencil(linear.sector());
    int n = reduced.pattern().size();
    if (n == 0) {
      return List.of();
    }
    double[] a = reduced.pattern().toDense(reduced.reduce(pencil.a()));
    double[] m = reduced.pattern().toDense(reduced.reduce(pencil.m()));
    boolean explicit =
        IntStream.range(0, m.length).allMatch(e -> (m[e] != 0) == (e % (n + 1) == 0));
    for (int row = 0; row < n; row++) {
      // QZ does not scale, and QR needs M = I.
      double size = explicit ? m[row + n * row] : largest(n, m, row);
      size = size != 0 ? size : largest(n, a, row) / linear.fastestRate();
      for (int j = 0; j < n && size != 0; j++) {
        a[row + n * j] /= size;
        m[row + n * j] /= size;
      }
    }
    List<Eigenpair> pairs = explicit ? DenseEigen.standard(n, a) : finite(n, a, m, linear.bound());
    return pairs.stream().map(pair -> reduced.expand(pair, pencil.a())).toList();
  }

  /**
   * Round-off can leave large finite values of the infinite eigenvalues of a constraint. Unlike
   * true ones they move when the round-off does, as it does with the pencil (A + c M, 3 M).
   */
  private static List<Eigenpair> finite(int n, double[] a, double[] m, double bound) {
    List<Eigenpair> pairs = new ArrayList<>(DenseEigen.generalized(n, a, m));
    if (!pairs.isEmpty() && pairs.get(0).modulus() > bound) {
      double c = bound / 170;
      for (int k = 0; k < a.length; k++) {
        a[k] += c * m[k];
        m[k] *= 3;
      }
      List<Complex> again =
          DenseEigen.generalized(n, a, m).stream()
              .map(pair -> new Complex(3 * pair.re() - c, 3 * pair.im()))
              .toList();
      pairs.removeIf(pair -> pair.modulus() > bound && !among(again, pair));
    }
    return pairs;
  }

  private static boolean among(List<Complex> spots, Eigenpair pair) {
    InclusionDisc near =
        new InclusionDisc(new Complex(pair.re(), pair.im()), 1e-4 * pair.modulus());
    return spots.stream().anyMatch(spot -> near.contains(spot.getReal(), spot.getImaginary()));
  }

  private static double largest(int n, double[] matrix, int row) {
    double largest = 0;
    for (int j = 0; j < n; j++) {
      largest = Math.max(largest, Math.abs(matrix[row + n * j]));
    }
    return largest;
  }
}
