package org.floq.krylov.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NestedLoopsTest {
  private final int threads = Workers.threads();

  @AfterEach
  void restoreThreads() {
    Workers.setThreads(threads);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void everyIndexRunsOnceAndTheFirstOnTheCaller(int count) {
    Workers.setThreads(count);
    for (int round = 0; round < 200; round++) {
      Thread caller = Thread.currentThread();
      List<Integer> sums =
          Workers.map(
              3,
              i -> {
                assertTrue(i > 0 || Thread.currentThread() == caller);
                return sum(Workers.map(4, j -> sum(Workers.map(5, k -> 100 * i + 10 * j + k))));
              });
      assertEquals(List.of(340, 2340, 4340), sums);
    }
  }

  /** The inner loop's tasks wait for each other, so the thread that is done must take one. */
  @Test
  void aThreadThatWaitsHelpsWithInnerLoops() {
    Workers.setThreads(2);
    Phaser outer = new Phaser(2);
    Phaser inner = new Phaser(2);
    Workers.forEach(
        2,
        i -> {
          outer.arriveAndAwaitAdvance();
          if (i == 1) {
            Workers.forEach(2, j -> inner.arriveAndAwaitAdvance());
          }
        });
    assertEquals(1, inner.getPhase());
  }

  @Test
  void aFailureInsideReachesTheOutermostCaller() {
    Workers.setThreads(3);
    assertThrows(
        ArithmeticException.class, () -> Workers.map(3, i -> Workers.map(3, j -> 1 / (4 - i * j))));
  }

  private static int sum(List<Integer> values) {
    return values.stream().mapToInt(value -> value).sum();
  }
}
