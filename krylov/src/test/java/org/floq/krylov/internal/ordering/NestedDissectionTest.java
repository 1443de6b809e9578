package org.floq.krylov.internal.ordering;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.floq.krylov.spi.SparsePattern;

class NestedDissectionTest {
  private static int[] order(int n, IntFunction<int[]> row) {
    int[][] rows = IntStream.range(0, n).mapToObj(row).toArray(int[][]::new);
    int[] order = NestedDissection.order(AdjacencyGraph.of(SparsePattern.ofRows(rows)));
    assertArrayEquals(IntStream.range(0, n).toArray(), Arrays.stream(order).sorted().toArray());
    return order;
  }

  @Property(tries = 60, seed = "1")
  void ordersAnyGraphAndAlwaysAlike(
      @ForAll @IntRange(max = 300) int n, @ForAll @IntRange(min = 1, max = 60) int most) {
    IntFunction<int[]> row = i -> new Random(i).ints(i % most, 0, n).toArray();
    assertArrayEquals(order(n, row), order(n, row));
  }

  @Example
  void ordersCliques() {
    assertEquals(80, order(80, i -> IntStream.range(0, 80).toArray()).length);
  }

  @Example
  void putsADenseRowLast() {
    int[] order = order(5000, i -> i == 7 ? IntStream.range(0, 5000).toArray() : new int[] {i});
    assertEquals(7, order[4999]);
  }

  @Example
  void cutsAChainNearItsMiddle() {
    int[] order = order(1000, i -> new int[] {Math.max(i - 1, 0)});
    assertEquals(500, order[999], 20);
  }
}
