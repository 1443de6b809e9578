package org.floq.krylov.internal.lu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SparseAnalysisTest {
  private static void assertSolves(Sample sample, Precision precision) {
    double[] x = sample.randomVector(new Random(1));
    double tolerance = precision == Precision.SINGLE ? 2e-3 : 1e-11;
    assertArrayEquals(x, Sample.solve(sample.factor(precision), sample.times(x)), tolerance);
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

  @Property(seed = "1")
  void solvesOnGrids(@ForAll Precision precision) {
    assertSolves(Sample.laplacian(60, 0.01), precision);
  }
}
