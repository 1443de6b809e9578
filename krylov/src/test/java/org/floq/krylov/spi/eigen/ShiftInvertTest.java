package org.floq.krylov.spi.eigen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.SparsePattern;
import org.junit.jupiter.api.Test;

class ShiftInvertTest {
  /** Blocks of (x, y, z, p), where p holds z at 0 and x and y have the eigenvalues k (−0.1 ± i). */
  private static SparsePencil constrainedOscillators(int blocks) {
    int[][] rows = new int[4 * blocks][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = IntStream.range(i - i % 4, i - i % 4 + 4).toArray();
    }
    double[] a = new double[16 * blocks];
    double[] m = new double[16 * blocks];
    for (int k = 1; k <= blocks; k++) {
      double[] block = {-0.1 * k, -k, 0.3, 0, k, -0.1 * k, 0.7, 0, 1, 2, 3, 1, 0, 0, 1, 0};
      System.arraycopy(block, 0, a, 16 * (k - 1), 16);
      for (int i = 0; i < 3; i++) {
        m[16 * (k - 1) + 5 * i] = 1;
      }
    }
    return new SparsePencil(SparsePattern.ofRows(rows), a, m);
  }

  private static void assertOscillators(List<Integer> expected, List<Eigenpair> pairs) {
    assertEquals(expected.size(), pairs.size());
    for (int i = 0; i < pairs.size(); i++) {
      assertEquals(-0.1 * expected.get(i), pairs.get(i).re(), 1e-10);
      assertEquals(expected.get(i), pairs.get(i).im(), 1e-10);
      assertTrue(pairs.get(i).residual() < 1e-11);
    }
  }

  @Test
  void aRealShiftFindsTheNearestPairs() {
    assertOscillators(List.of(1, 2, 3), nearest(constrainedOscillators(50), 0.5, 0, 6));
  }

  @Test
  void aComplexShiftFindsItsNeighbours() {
    assertOscillators(List.of(20, 21, 19), nearest(constrainedOscillators(50), -2, 20.2, 3));
  }

  @Test
  void infiniteEigenvaluesNeverFillUpTheList() {
    assertOscillators(List.of(1, 2), nearest(constrainedOscillators(2), 0.5, 0, 7));
  }

  /** The finite eigenpairs nearest to the shift, from ARPACK on the inverse. */
  private static List<Eigenpair> nearest(SparsePencil pencil, double re, double im, int wanted) {
    ShiftInvert inverse = new ShiftInvert(pencil, re, im);
    ArnoldiOptions options = new ArnoldiOptions(wanted, 20, 1e-12, null);
    List<Eigenpair> inverted =
        im == 0
            ? Arpack.largestReal(inverse, pencil.size(), options)
            : Arpack.largestComplex(inverse, pencil.size(), options);
    // Round-off moves the zeros of a constraint of index two by the root of the precision.
    double zero = 1e-7 * inverted.get(0).modulus();
    return inverted.stream().filter(pair -> pair.modulus() > zero).map(inverse::restore).toList();
  }
}
