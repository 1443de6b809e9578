package org.floq.krylov.spi.lu;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.LuFactors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.SparsePattern;

/** A test matrix, complex or with imaginary parts of zero. */
record Sample(SparsePattern pattern, double[] re, double[] im, boolean complex) {
  /** The five-point stencil on a square. */
  static SparsePattern grid(int side) {
    int[][] rows = new int[side * side][];
    Arrays.setAll(
        rows,
        v ->
            IntStream.of(
                    v, v - side, v + side, v % side > 0 ? v - 1 : v, (v + 1) % side > 0 ? v + 1 : v)
                .filter(other -> other >= 0 && other < side * side)
                .toArray());
    return SparsePattern.ofRows(rows);
  }

  static SparsePattern full(int n) {
    int[][] rows = new int[n][];
    Arrays.fill(rows, IntStream.range(0, n).toArray());
    return SparsePattern.ofRows(rows);
  }

  static Sample gaussian(SparsePattern pattern, boolean complex, Random random) {
    double[] re = new double[pattern.entries()];
    double[] im = new double[pattern.entries()];
    Arrays.setAll(re, k -> random.nextGaussian());
    Arrays.setAll(im, k -> complex ? random.nextGaussian() : 0);
    return new Sample(pattern, re, im, complex);
  }

  /** Unsymmetric, and well conditioned by large entries on a random permutation. */
  static Sample scrambled(int n, int perRow, boolean complex, Random random) {
    int[] large = new int[n];
    int[][] rows = new int[n][];
    for (int i = 0; i < n; i++) {
      int j = random.nextInt(i + 1);
      large[i] = large[j];
      large[j] = i;
    }
    Arrays.setAll(
        rows, i -> IntStream.concat(IntStream.of(large[i]), random.ints(perRow, 0, n)).toArray());
    Sample sample = gaussian(SparsePattern.ofRows(rows), complex, random);
    for (int i = 0; i < n; i++) {
      sample.re[sample.pattern.indexOf(i, large[i])] = 8 + 2 * perRow;
    }
    return sample;
  }

  /** The Laplacian of a grid, with rows that sum to {@code shift}. */
  static Sample laplacian(int side, double shift) {
    SparsePattern pattern = grid(side);
    double[] re = new double[pattern.entries()];
    Arrays.fill(re, -1);
    for (int i = 0; i < pattern.size(); i++) {
      re[pattern.indexOf(i, i)] = pattern.rowStart()[i + 1] - pattern.rowStart()[i] - 1 + shift;
    }
    return new Sample(pattern, re, new double[re.length], false);
  }

  /** [K Bᵀ; B 0] with a Laplacian K, where B holds each pair of neighbours equal. */
  static Sample saddlePoint(int side) {
    Sample stiffness = laplacian(side, 0.1);
    int[] start = stiffness.pattern.rowStart();
    int n = side * side;
    int[][] rows = new int[n + n / 2][];
    for (int i = 0; i < n; i++) {
      rows[i] = Arrays.copyOfRange(stiffness.pattern.columns(), start[i], start[i + 1] + 1);
      rows[i][rows[i].length - 1] = n + i / 2;
      rows[n + i / 2] = new int[] {i & ~1, i | 1};
    }
    SparsePattern pattern = SparsePattern.ofRows(rows);
    double[] re = new double[pattern.entries()];
    for (int i = 0; i < n; i++) {
      System.arraycopy(stiffness.re, start[i], re, pattern.rowStart()[i], start[i + 1] - start[i]);
      re[pattern.indexOf(i, n + i / 2)] = i % 2 == 0 ? 1 : -1;
      re[pattern.indexOf(n + i / 2, i)] = i % 2 == 0 ? 1 : -1;
    }
    return new Sample(pattern, re, new double[re.length], false);
  }

  int length() {
    return (complex ? 2 : 1) * pattern.size();
  }

  LuFactors factor(Precision precision) {
    SparseAnalysis analysis = SparseAnalysis.of(pattern);
    return complex ? analysis.factorComplex(re, im, precision) : analysis.factorReal(re, precision);
  }

  double[] randomVector(Random random) {
    return random.doubles(length(), -1, 1).toArray();
  }

  double[] times(double[] x) {
    int n = pattern.size();
    double[] y = new double[length()];
    for (int i = 0; i < n; i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        int j = pattern.columns()[k];
        y[i] += re[k] * x[j];
        if (complex) {
          y[i] -= im[k] * x[n + j];
          y[n + i] += re[k] * x[n + j] + im[k] * x[j];
        }
      }
    }
    return y;
  }

  static double[] solve(Factors factors, double[] b) {
    double[] x = new double[b.length];
    factors.solve(b, 0, x, 0);
    return x;
  }
}
