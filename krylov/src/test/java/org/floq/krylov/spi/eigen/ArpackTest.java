package org.floq.krylov.spi.eigen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.ComplexVectors;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseEigen;
import org.junit.jupiter.api.Test;

class ArpackTest {
  /** Random entries in columns that fade, as the multipliers of a dissipative system do. */
  private static double[] matrix(int n, int width) {
    double[] a = Vectors.random(width * n * n, new SplittableRandom(n));
    Arrays.setAll(a, k -> a[k] * Math.pow(0.9, k / (width * n)));
    return a;
  }

  private static LinearOperator real(int n, double[] a) {
    return (in, out) -> {
      Arrays.fill(out, 0);
      for (int k = 0; k < n * n; k++) {
        for (int offset = 0; offset < in.length; offset += n) {
          out[offset + k % n] += a[k] * in[offset + k / n];
        }
      }
    };
  }

  private static LinearOperator complex(int n, double[] a) {
    return (in, out) -> {
      Arrays.fill(out, 0);
      for (int k = 0; k < n * n; k++) {
        out[k % n] += a[2 * k] * in[k / n] - a[2 * k + 1] * in[n + k / n];
        out[n + k % n] += a[2 * k] * in[n + k / n] + a[2 * k + 1] * in[k / n];
      }
    };
  }

  private static double trueResidual(LinearOperator op, Eigenpair pair) {
    double[] defect = new double[pair.vector().length];
    op.apply(pair.vector(), defect);
    ComplexVectors.add(-pair.re(), -pair.im(), pair.vector(), defect);
    return Vectors.norm(defect) / pair.modulus();
  }

  private static void assertLeading(List<Eigenpair> all, List<Eigenpair> found, LinearOperator op) {
    for (int k = 0; k < found.size(); k++) {
      Eigenpair pair = found.get(k);
      assertEquals(all.get(k).re(), pair.re(), 1e-8);
      assertEquals(all.get(k).im(), pair.im(), 1e-8);
      assertEquals(1, Vectors.norm(pair.vector()), 1e-12);
      assertEquals(trueResidual(op, pair), pair.residual(), 1e-12);
      assertTrue(pair.residual() <= 1e-10);
    }
  }

  @Property(tries = 30, seed = "1")
  void realOperatorsAgreeWithLapack(
      @ForAll @IntRange(min = 4, max = 90) int n, @ForAll @IntRange(min = 12, max = 50) int basis) {
    double[] a = matrix(n, 1);
    List<Eigenpair> found =
        Arpack.largestReal(real(n, a), n, new ArnoldiOptions(4, basis, 1e-10, null));
    int count = found.stream().mapToInt(pair -> pair.im() > 0 ? 2 : 1).sum();
    assertTrue(count == 4 || count == 5);
    assertLeading(DenseEigen.standard(n, a), found, real(n, a));
  }

  @Property(tries = 30, seed = "2")
  void complexOperatorsAgreeWithLapack(
      @ForAll @IntRange(min = 4, max = 70) int n, @ForAll @IntRange(min = 12, max = 40) int basis) {
    double[] a = matrix(n, 2);
    List<Eigenpair> found =
        Arpack.largestComplex(complex(n, a), n, new ArnoldiOptions(4, basis, 1e-10, null));
    assertEquals(4, found.size());
    assertLeading(DenseEigen.complex(n, a), found, complex(n, a));
  }

  @Test
  void theMonitorSeesEveryStepAndTrueResidualsAcrossRestarts() {
    LinearOperator op = real(80, matrix(80, 1));
    for (int steps = 1; steps < 30; steps++) {
      int limit = steps;
      int[] applied = {0};
      LinearOperator counted =
          (in, out) -> {
            applied[0]++;
            op.apply(in, out);
          };
      List<Eigenpair> pairs =
          Arpack.largestReal(
              counted, 80, new ArnoldiOptions(3, 10, 0, null), v -> applied[0] == limit);
      assertEquals(limit, applied[0]);
      if (limit < 10) {
        assertEquals(limit, pairs.stream().mapToInt(pair -> pair.im() > 0 ? 2 : 1).sum());
      }
      pairs.forEach(pair -> assertEquals(trueResidual(op, pair), pair.residual(), 1e-10));
    }
  }

  @Test
  void goesOnPastAnInvariantSubspace() {
    LinearOperator op = (in, out) -> Arrays.setAll(out, i -> i % 40 < 3 ? (i % 40 + 1) * in[i] : 0);
    double[] start = new double[40];
    start[2] = 1;
    List<Eigenpair> pairs = Arpack.largestReal(op, 40, new ArnoldiOptions(3, 12, 1e-12, start));
    assertArrayEquals(
        new double[] {3, 2, 1}, pairs.stream().mapToDouble(Eigenpair::re).toArray(), 1e-12);
  }

  @Test
  void givesTheSameBitsAfterFailuresAndOnManyThreads() {
    LinearOperator op = real(60, matrix(60, 1));
    ArnoldiOptions options = new ArnoldiOptions(3, 12, 1e-10, null);
    double[] first = Arpack.largestReal(op, 60, options).get(0).vector();
    int[] applied = {0};
    LinearOperator failing =
        (in, out) -> {
          op.apply(in, out);
          out[0] = ++applied[0] == 15 ? Double.NaN : out[0];
        };
    assertThrows(ConvergenceException.class, () -> Arpack.largestReal(failing, 60, options));
    LinearOperator nested = (in, out) -> Arpack.largestReal(op, 60, options);
    assertThrows(IllegalStateException.class, () -> Arpack.largestReal(nested, 60, options));
    IntStream.range(0, 6)
        .parallel()
        .forEach(
            i -> assertArrayEquals(first, Arpack.largestReal(op, 60, options).get(0).vector()));
  }

  @Test
  void eigenvaluesOfOneModulusAreAnErrorNotAResult() {
    LinearOperator rotation = (in, out) -> Arrays.setAll(out, i -> in[(i + 1) % 500]);
    assertThrows(
        ConvergenceException.class,
        () -> Arpack.largestReal(rotation, 500, new ArnoldiOptions(2, 6, 1e-12, null)));
  }
}
