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
    ShiftInvert inverse = new ShiftInvert(constrainedOscillators(50), 0.5, 0);
    assertOscillators(List.of(1, 2, 3), inverse.nearest(new ArnoldiOptions(6, 20, 1e-12, null)));
  }

  @Test
  void aComplexShiftFindsItsNeighbours() {
    ShiftInvert inverse = new ShiftInvert(constrainedOscillators(50), -2, 20.2);
    assertOscillators(List.of(20, 21, 19), inverse.nearest(new ArnoldiOptions(3, 20, 1e-12, null)));
  }

  @Test
  void infiniteEigenvaluesNeverFillUpTheList() {
    ShiftInvert inverse = new ShiftInvert(constrainedOscillators(2), 0.5, 0);
    assertOscillators(List.of(1, 2), inverse.nearest(new ArnoldiOptions(7, 20, 1e-12, null)));
  }
}
