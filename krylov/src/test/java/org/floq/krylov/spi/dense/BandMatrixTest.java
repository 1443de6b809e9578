package org.floq.krylov.spi.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandMatrixTest {
  /** The diagonal is as small as the rest, so that rows change places. */
  @ParameterizedTest
  @CsvSource({"1, 0", "7, 1", "7, 9", "40, 3", "41, 20", "200, 12", "260, 150", "260, 100"})
  void solvesForOneSideAndForMany(int order, int reach) {
    Random random = new Random(order + reach);
    BandMatrix matrix = new BandMatrix(order, reach);
    double[][] rows = new double[order][order];
    double[][] x = new double[order][];
    for (int i = 0; i < order; i++) {
      for (int j = Math.max(0, i - reach); j <= Math.min(order - 1, i + reach); j++) {
        rows[i][j] = i != j && random.nextInt(4) == 0 ? 0 : random.nextGaussian();
        matrix.add(i, j, rows[i][j]);
      }
      x[i] = random.doubles(5, -1, 1).toArray();
    }
    double[][] b = new double[order][];
    Arrays.setAll(b, i -> DenseRows.combination(rows[i], x));
    double[] first = DenseRows.transposed(x)[0];

    BandMatrix.Inverse inverse = matrix.factor(5);

    assertArrayEquals(first, inverse.solve(Vectors.times(rows, first)), 1e-9);
    double[][] solved = inverse.solve(b);
    for (int i = 0; i < order; i++) {
      assertArrayEquals(x[i], solved[i], 1e-9);
    }
  }

  @Test
  void findsTheBandOfAShuffledRingBesideAChain() {
    List<Integer> names = new ArrayList<>(IntStream.range(0, 50).boxed().toList());
    Collections.shuffle(names, new Random(3));
    int[][] rows = new int[50][];
    for (int i = 0; i < 50; i++) {
      int next = i < 30 ? (i + 1) % 30 : Math.min(49, i + 1);
      rows[names.get(i)] = new int[] {names.get(i), names.get(next)};
    }

    BandOrdering ordering = BandOrdering.of(SparsePattern.ofRows(rows));

    assertEquals(2, ordering.reach());
    assertEquals(50, Arrays.stream(ordering.position()).distinct().count());
  }
}
