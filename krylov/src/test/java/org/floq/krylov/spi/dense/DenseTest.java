package org.floq.krylov.spi.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DenseTest {
  private static double[] random(int length, long seed) {
    return Vectors.random(length, new SplittableRandom(seed));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 60, 450})
  void solvesInJavaAndNatively(int n) {
    double[] a = random(n * n, n);
    double[] x = random(n, 0);
    double[] b = new double[n];
    for (int k = 0; k < n * n; k++) {
      b[k % n] += a[k] * x[k / n];
    }
    DenseLu lu = DenseLu.of(n, a);
    lu.solve(b, b);
    assertArrayEquals(x, b, 1e-10);
    assertArrayEquals(random(n * n, n), a);
    assertFalse(lu.singular());
  }

  @Test
  void aZeroPivotIsReportedAndLeadsToTheNullVector() {
    DenseLu lu = DenseLu.of(2, new double[] {1, 2, 2, 4});
    double[] x = new double[2];
    lu.solve(new double[] {1, 0}, x);
    assertTrue(lu.singular());
    assertEquals(-2, x[0] / x[1], 1e-12);
  }

  @Property(tries = 12, seed = "1")
  void eigenvaluesSumToTheTrace(@ForAll @IntRange(min = 1, max = 120) int n) {
    double[] a = random(n * n, n);
    double sum = 0;
    for (Eigenpair pair : DenseEigen.standard(n, a)) {
      sum += pair.im() > 0 ? 2 * pair.re() : pair.re();
      assertTrue(pair.im() >= 0 && pair.residual() < 1e-14);
      assertEquals(1, Vectors.norm(pair.vector()), 1e-14);
    }
    for (int i = 0; i < n; i++) {
      sum -= a[i + n * i];
    }
    assertEquals(0, sum, 1e-11);
  }

  @Property(tries = 12, seed = "2")
  void aPencilHasAsManyFiniteEigenvaluesAsBHasRank(@ForAll @IntRange(min = 3, max = 120) int n) {
    double[] b = random(n * n, -n);
    int rank = n / 3;
    Arrays.fill(b, rank * n, n * n, 0);
    List<Eigenpair> pairs = DenseEigen.generalized(n, random(n * n, n), b);
    assertEquals(rank, pairs.stream().mapToInt(pair -> pair.im() > 0 ? 2 : 1).sum());
    assertTrue(pairs.stream().allMatch(pair -> pair.residual() < 1e-14));
  }

  @Test
  void aComplexTriangleHasItsDiagonalAsEigenvalues() {
    List<Eigenpair> pairs = DenseEigen.complex(2, new double[] {1, -1, 0, 0, 5, 7, 2, 3});
    assertEquals(3, pairs.get(0).im(), 1e-14);
    assertEquals(-1, pairs.get(1).im(), 1e-14);
    assertTrue(pairs.stream().allMatch(pair -> pair.residual() < 1e-15));
  }

  @Test
  void refusesNaN() {
    assertThrows(
        ConvergenceException.class,
        () -> DenseEigen.standard(2, new double[] {1, Double.NaN, 0, 1}));
  }
}
