package org.floq.krylov.spi.lu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.LuFactors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.Workers;

class SparseAnalysisTest {
  private static double tolerance(Precision precision) {
    return precision == Precision.SINGLE ? 2e-3 : 1e-11;
  }

  private static void assertSolves(Sample sample, Factors factors, double tolerance) {
    double[] x = sample.randomVector(new Random(1));
    assertArrayEquals(x, Sample.solve(factors, sample.times(x)), tolerance);
  }

  private static void assertSolves(Sample sample, Precision precision) {
    assertSolves(sample, sample.factor(precision), tolerance(precision));
  }

  @Property(tries = 150, seed = "1")
  void solvesAnyPatternWithoutItsDiagonal(
      @ForAll @IntRange(min = 1, max = 400) int n,
      @ForAll @IntRange(max = 4) int perRow,
      @ForAll boolean complex,
      @ForAll Precision precision,
      @ForAll long seed) {
    assertSolves(Sample.scrambled(n, perRow, complex, new Random(seed)), precision);
  }

  @Property(tries = 60, seed = "1")
  void theTransposedSolveIsTheAdjointOfTheSolve(
      @ForAll @IntRange(min = 2, max = 300) int n,
      @ForAll boolean complex,
      @ForAll Precision precision,
      @ForAll long seed) {
    Random random = new Random(seed);
    Sample sample =
        n % 3 == 0 ? Sample.saddlePoint(2 + n / 30 * 2) : Sample.scrambled(n, 3, complex, random);
    LuFactors factors = sample.factor(precision);
    double[] x = sample.randomVector(random);
    double[] y = sample.randomVector(random);
    double[] solved = Sample.solve(factors, x);
    double[] transposed = new double[y.length];
    factors.solveTransposed(y, 0, transposed, 0);
    assertEquals(
        Vectors.dot(solved, y),
        Vectors.dot(x, transposed),
        1e-2 * tolerance(precision) * Vectors.norm(solved) * Vectors.norm(y));
  }

  /** Factors of this size are solved with in two halves. */
  @Example
  void aLargeSolveDoesNotDependOnTheThreads() {
    Sample sample = Sample.laplacian(110, 0.01);
    Factors factors = sample.factor(Precision.DOUBLE);
    assertSolves(sample, factors, tolerance(Precision.DOUBLE));
    double[] b = sample.randomVector(new Random(4));
    int threads = Workers.threads();
    try {
      Workers.setThreads(1);
      double[] alone = Sample.solve(factors, b);
      Workers.setThreads(2);
      assertArrayEquals(alone, Sample.solve(factors, b));
    } finally {
      Workers.setThreads(threads);
    }
  }

  @Property(seed = "1")
  void solvesOnGrids(@ForAll Precision precision) {
    assertSolves(Sample.laplacian(60, 0.01), precision);
  }

  @Property(seed = "1")
  void solvesSaddlePoints(@ForAll Precision precision) {
    assertSolves(Sample.saddlePoint(30), precision);
  }

  /** Random values let diagonal pivots grow, so that the trial solve has to reject them. */
  @Property(tries = 12, seed = "1")
  void hasASmallBackwardErrorOnIndefiniteMatrices(@ForAll boolean complex, @ForAll long seed) {
    Sample sample = Sample.gaussian(Sample.grid(30), complex, new Random(seed));
    double[] b = sample.times(sample.randomVector(new Random(2)));
    assertArrayEquals(b, sample.times(Sample.solve(sample.factor(Precision.DOUBLE), b)), 5e-12);
  }

  @Property(seed = "1")
  void solvesDenseMatrices(@ForAll boolean complex) {
    int n = 260;
    Sample sample = Sample.gaussian(Sample.full(n), complex, new Random(3));
    assertSolves(sample, Precision.DOUBLE);
    assertEquals(n * n, SparseAnalysis.of(sample.pattern()).factorEntries());
  }

  @Property(seed = "1")
  void ignoresTheUnitsOfEquationsAndUnknowns(@ForAll Precision precision) {
    Sample sample = Sample.laplacian(20, 0.1);
    SparsePattern pattern = sample.pattern();
    Random random = new Random(4);
    double[] rows = random.doubles(400, -60, 60).map(e -> Math.pow(10, e)).toArray();
    double[] columns = random.doubles(400, -1, 1).map(e -> Math.pow(10, e - 80)).toArray();
    double[] x = sample.randomVector(random);
    double[] b = sample.times(x);
    for (int i = 0; i < b.length; i++) {
      b[i] *= rows[i];
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        sample.re()[k] *= rows[i] * columns[pattern.columns()[k]];
      }
    }
    double[] found = Sample.solve(sample.factor(precision), b);
    Arrays.setAll(found, i -> found[i] * columns[i]);
    assertArrayEquals(x, found, tolerance(precision));
  }

  @Example
  void singlePrecisionTakesAnySizeOfRightHandSide() {
    Sample sample = Sample.laplacian(15, 1);
    Factors factors = sample.factor(Precision.SINGLE);
    double[] b = sample.randomVector(new Random(5));
    for (double scale : new double[] {0x1p-600, 0x1p600, 0}) {
      assertArrayEquals(
          Arrays.stream(Sample.solve(factors, b)).map(v -> v * scale).toArray(),
          Sample.solve(factors, Arrays.stream(b).map(v -> v * scale).toArray()),
          0);
    }
  }

  @Example
  void inverseIterationFindsTheNullVectorOfANearlySingularMatrix() {
    Sample sample = Sample.laplacian(20, 1e-14);
    double[] x = Sample.solve(sample.factor(Precision.DOUBLE), sample.randomVector(new Random(6)));
    for (double value : x) {
      assertEquals(1, value / x[0], 1e-9);
    }
  }

  @Example
  void aSingularMatrixIsAnErrorInDoubleAndAPreconditionerInSingle() {
    Sample sample = Sample.laplacian(15, 1);
    int[] rowStart = sample.pattern().rowStart();
    Arrays.fill(sample.re(), rowStart[40], rowStart[41], 0);
    Sample twoEqualRows =
        new Sample(Sample.full(2), new double[] {1, 2, 1, 2}, new double[4], true);
    for (Sample singular : List.of(sample, twoEqualRows)) {
      assertThrows(ConvergenceException.class, () -> singular.factor(Precision.DOUBLE));
    }
    for (Sample singular : List.of(sample, twoEqualRows, Sample.laplacian(15, 0))) {
      double[] b = singular.times(singular.randomVector(new Random(7)));
      assertArrayEquals(
          b,
          singular.times(Sample.solve(singular.factor(Precision.SINGLE), b)),
          tolerance(Precision.SINGLE));
    }
  }

  @Property(seed = "1")
  void refusesEntriesThatAreNotFinite(@ForAll Precision precision) {
    for (double bad : new double[] {Double.NaN, Double.NEGATIVE_INFINITY}) {
      Sample sample = Sample.laplacian(4, 1);
      sample.re()[sample.pattern().indexOf(6, 7)] = bad;
      String message =
          assertThrows(ConvergenceException.class, () -> sample.factor(precision)).getMessage();
      assertTrue(message.startsWith("Row 7 "), message);
    }
  }

  @Property(seed = "1")
  void aSolveOfNanLeavesNothingBehind(@ForAll Precision precision) {
    Sample large = Sample.laplacian(30, 1);
    double[] b = new double[large.length()];
    Arrays.fill(b, Double.NaN);
    assertTrue(Double.isNaN(Sample.solve(large.factor(precision), b)[0]));
    assertSolves(Sample.laplacian(12, 1), precision);
  }

  @Property(seed = "1")
  void solvesInPlaceAtAnOffset(@ForAll boolean complex, @ForAll Precision precision) {
    Sample sample = Sample.scrambled(150, 2, complex, new Random(8));
    Factors factors = sample.factor(precision);
    double[] b = sample.randomVector(new Random(9));
    double[] padded = new double[b.length + 6];
    double[] expected = padded.clone();
    System.arraycopy(b, 0, padded, 3, b.length);
    System.arraycopy(Sample.solve(factors, b), 0, expected, 3, b.length);
    factors.solve(padded, 3, padded, 3);
    assertArrayEquals(expected, padded);
  }

  @Property(seed = "1")
  void recyclesFactorsOfAnyKind(
      @ForAll Precision before, @ForAll Precision after, @ForAll boolean larger) {
    Sample sample = Sample.saddlePoint(12);
    Factors old =
        Sample.gaussian(Sample.grid(larger ? 30 : 5), true, new Random(10)).factor(before);
    Factors factors = SparseAnalysis.of(sample.pattern()).factorReal(sample.re(), after, old);
    double[] b = sample.randomVector(new Random(11));
    assertArrayEquals(Sample.solve(sample.factor(after), b), Sample.solve(factors, b));
    assertThrows(IllegalStateException.class, () -> Sample.solve(old, new double[1800]));
  }

  @Example
  void threadsShareOneAnalysisAndGetTheSameBits() {
    SparsePattern pattern = Sample.grid(25);
    List<double[]> together =
        IntStream.range(0, 12).parallel().mapToObj(seed -> someSolution(pattern, seed)).toList();
    assertSame(SparseAnalysis.of(pattern), SparseAnalysis.of(pattern));
    for (int seed = 0; seed < together.size(); seed++) {
      assertArrayEquals(someSolution(Sample.grid(25), seed), together.get(seed));
    }
  }

  private static double[] someSolution(SparsePattern pattern, int seed) {
    Sample sample = Sample.gaussian(pattern, true, new Random(seed));
    return Sample.solve(sample.factor(Precision.SINGLE), sample.randomVector(new Random(seed)));
  }

  /** George's dissection of a k by k grid along its lines has about 7.75 k² log₂ k entries in L. */
  @Example
  void fillsFarLessThanDissectionAlongGridLines() {
    long entries = SparseAnalysis.of(Sample.grid(128)).factorEntries();
    assertTrue(entries < 0.6 * 2 * 7.75 * 128 * 128 * 7, entries + " entries");
  }

  /** The plain loops serve a JVM without the Vector API; here they must agree with the others. */
  @Property(seed = "1")
  void plainLoopsSolveLargeMatricesToo(@ForAll boolean complex, @ForAll Precision precision) {
    Sample sample = Sample.scrambled(400, 3, complex, new Random(12));
    SparseEntries matrix =
        new SparseEntries(sample.pattern(), sample.re(), complex ? sample.im() : null);
    Arithmetic<?> plain =
        precision == Precision.SINGLE ? Arithmetic.BLAS_SINGLE : Arithmetic.BLAS_DOUBLE;
    Factors factors =
        Multifrontal.factor(
            new AssemblyTree(sample.pattern()),
            matrix,
            Equilibration.of(matrix),
            plain,
            true,
            null);
    assertSolves(sample, factors, tolerance(precision));
  }
}
