package org.floq.krylov.spi.periodic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.GramSchmidt;
import org.floq.krylov.spi.periodic.PeriodicSchur.ProductEigenvalue;
import org.junit.jupiter.api.Test;

class PeriodicSchurTest {
  private static final double[][] NONE = new double[0][];

  /** Factors Q_{k+1} T_k Q_k' with known block triangular T_k, the first block a rotation. */
  @Property(tries = 40, seed = "7")
  void recoversEigenvaluesFarBeyondTheRangeOfADouble(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 7) int d,
      @ForAll @IntRange(min = 1, max = 400) int count) {
    Random random = new Random(seed);
    double[] logs = random.doubles(d, -6, 2).toArray();
    logs[1] = logs[0];
    Arrays.sort(logs, 2, d);
    double turn = 1.0 / count;
    double[][][] bases = new double[count][][];
    Arrays.setAll(bases, k -> GramSchmidt.spanning(matrix(random, d), 0));
    double[][][] factors = new double[count][d][d];
    for (int k = 0; k < count; k++) {
      double[][] t = matrix(random, d);
      for (int i = 0; i < d; i++) {
        for (int j = 0; j < d; j++) {
          double size = Math.exp(Math.min(logs[i], logs[j]));
          t[i][j] = size * (j < i ? 0 : j == i ? 1 : t[i][j]);
        }
      }
      t[1][0] = t[0][0] * Math.sin(turn);
      t[0][1] = -t[1][0];
      t[0][0] *= Math.cos(turn);
      t[1][1] = t[0][0];
      for (int i = 0; i < d; i++) {
        for (int p = 0; p < d; p++) {
          for (int q = 0; q < d; q++) {
            Vectors.add(bases[(k + 1) % count][p][i] * t[p][q], bases[k][q], factors[k][i]);
          }
        }
      }
    }
    PeriodicSchur schur = new PeriodicSchur(factors, d, NONE);
    double[] found =
        schur.values().stream()
            .flatMapToDouble(v -> DoubleStream.of(v.logModulus(), v.logModulus()).limit(size(v)))
            .sorted()
            .toArray();
    assertArrayEquals(Arrays.stream(logs).map(log -> log * count).sorted().toArray(), found, 1e-9);
    for (ProductEigenvalue value : schur.values()) {
      assertEquals(value.pair() ? 1 : 0, value.angle(), 1e-9);
      checkChain(factors, value, schur.chain(value, false));
    }
  }

  @Test
  void findsEigenvectorsWhenASmallerEigenvalueComesFirst() {
    double[][] factor = {{1e-3, 1, 1}, {0, 0, -2}, {0, 2, 0}};
    double[][][] factors = {factor, factor, factor};
    PeriodicSchur schur = new PeriodicSchur(factors, 3, new double[][] {{1, 0, 0}, {}, {}});
    assertEquals(3 * Math.log(1e-3), schur.values().get(0).logModulus(), 1e-13);
    assertEquals(3 * Math.log(2), schur.values().get(1).logModulus(), 1e-13);
    checkChain(factors, schur.values().get(1), schur.chain(schur.values().get(1), false));
  }

  @Test
  void leavesOutTheZeroEigenvaluesOfSingularFactors() {
    double[][][] factors = {{{0, 2}, {0, 3}}, {{0, 1}, {0, -5}}};
    PeriodicSchur schur = new PeriodicSchur(factors, 1, NONE);
    assertEquals(1, schur.values().size());
    assertEquals(Math.log(15), schur.values().get(0).logModulus(), 1e-14);
    assertEquals(Math.PI, schur.values().get(0).angle());
  }

  private static int size(ProductEigenvalue value) {
    return value.pair() ? 2 : 1;
  }

  private static double[][] matrix(Random random, int d) {
    double[][] rows = new double[d][];
    Arrays.setAll(rows, i -> random.doubles(d, -1, 1).toArray());
    return rows;
  }

  /** Each factor takes the vector to the next, and the last is the first times the eigenvalue. */
  private static void checkChain(
      double[][][] factors, ProductEigenvalue value, PeriodicEigenvector chain) {
    int n = factors.length;
    for (int k = 0; k < n; k++) {
      double gain = Math.exp(chain.logScale()[k + 1] - chain.logScale()[k]);
      for (double[][] part : new double[][][] {chain.real(), chain.imaginary()}) {
        double[] next = Arrays.stream(part[k + 1]).map(x -> gain * x).toArray();
        assertArrayEquals(next, Vectors.times(factors[k], part[k]), 1e-9);
      }
    }
    assertEquals(value.logModulus(), chain.logScale()[n], 1e-9);
    double cosine = Math.cos(value.angle());
    double sine = Math.sin(value.angle());
    for (int i = 0; i < factors[0].length; i++) {
      double re = chain.real()[0][i];
      double im = chain.imaginary()[0][i];
      assertEquals(cosine * re - sine * im, chain.real()[n][i], 1e-8);
      assertEquals(sine * re + cosine * im, chain.imaginary()[n][i], 1e-8);
    }
  }
}
