package org.floq.krylov.spi.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.floq.krylov.spi.Vectors;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class HessenbergQrTest {
  @Property(tries = 25, seed = "1")
  void aRandomMatrixHasItsEigenpairsAndItsTrace(
      @ForAll @IntRange(min = 1, max = 30) int n,
      @ForAll @IntRange(min = -60, max = 60) int power) {
    double[] a = Vectors.random(2 * n * n, new SplittableRandom(n));
    Vectors.scale(Math.pow(10, power), a);
    Complex defect = eigenvalues(n, a).stream().reduce(Complex.ZERO, Complex::add);
    for (int i = 0; i < n; i++) {
      defect = defect.subtract(at(a, i + n * i));
    }
    assertEquals(0, defect.norm(), 1e-13 * Vectors.norm(a));
  }

  /** The usual shifts leave a permutation as it is. */
  @Test
  void aCyclicShiftHasTheRootsOfUnity() {
    double[] a = new double[2 * 49];
    IntStream.range(0, 7).forEach(j -> a[2 * ((j + 1) % 7 + 7 * j)] = 1);
    List<Complex> values = eigenvalues(7, a);
    for (int k = 0; k < 7; k++) {
      Complex root = new Complex(0, 2 * Math.PI * k / 7).exp();
      assertTrue(values.stream().anyMatch(value -> value.subtract(root).norm() < 1e-14));
    }
  }

  @Test
  void aJordanBlockAndZeroGiveUnitVectors() {
    double[] a = new double[2 * 900];
    assertEquals(Complex.ZERO, eigenvalues(30, a).get(29));
    IntStream.range(1, 30).forEach(j -> a[2 * (j - 1 + 30 * j)] = 1);
    assertEquals(Complex.ZERO, eigenvalues(30, a).get(29));
  }

  /** Checks each against its vector. */
  private static List<Complex> eigenvalues(int n, double[] a) {
    double[] values = new double[2 * n];
    double[] vectors = new double[2 * n * n];
    assertEquals(0, new HessenbergQr(n, a).eigenpairs(values, vectors));
    for (int k = 0; k < n; k++) {
      double length = 0;
      for (int i = 0; i < n; i++) {
        Complex defect = at(values, k).multiply(at(vectors, i + n * k));
        for (int j = 0; j < n; j++) {
          defect = defect.subtract(at(a, i + n * j).multiply(at(vectors, j + n * k)));
        }
        assertEquals(0, defect.norm(), 1e-14 * Vectors.norm(a));
        length = Math.hypot(length, at(vectors, i + n * k).norm());
      }
      assertEquals(1, length, 1e-14);
    }
    return IntStream.range(0, n).mapToObj(k -> at(values, k)).toList();
  }

  private static Complex at(double[] interleaved, int k) {
    return new Complex(interleaved[2 * k], interleaved[2 * k + 1]);
  }
}
