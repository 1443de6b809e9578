package org.floq.core.internal.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseLu;

class BorderTest {
  @Property(tries = 60, seed = "1")
  void aBorderOfAnyWidthMultipliesAsItsMatrixAndIsInverted(
      @ForAll @IntRange(min = 1, max = 12) int n,
      @ForAll @IntRange(min = 1, max = 6) int k,
      @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] matrix = new double[n + k][];
    for (int i = 0; i < n + k; i++) {
      matrix[i] = random.doubles(n + k, -1, 1).toArray();
      matrix[i][i] += n + k;
    }
    double[][] columns = new double[k][n];
    double[] inner = new double[n * n];
    for (int i = 0; i < n; i++) {
      // The last scalar is held: it appears in no equation but the conditions.
      matrix[i][n + k - 1] = 0;
      for (int j = 0; j < n + k; j++) {
        (j < n ? inner : columns[j - n])[j < n ? i + n * j : i] = matrix[i][j];
      }
    }
    Border border = new Border(columns, Arrays.copyOfRange(matrix, n, n + k));
    double[] x = random.doubles(n + k, -1, 1).toArray();
    double[] expected = Arrays.stream(matrix).mapToDouble(row -> Vectors.dot(row, x)).toArray();

    double[] product = new double[n + k];
    border
        .around((in, out) -> Arrays.setAll(out, i -> Vectors.dot(matrix[i], in, n)))
        .apply(x, product);
    assertArrayEquals(expected, product, 1e-12);
    double[] back = new double[n + k];
    border.inverse(DenseLu.of(n, inner)).apply(product, back);
    assertArrayEquals(x, back, 1e-12);
  }
}
