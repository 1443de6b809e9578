package org.floq.runs.spi.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.floq.core.spi.study.PointId;
import org.junit.jupiter.api.Test;

class WriteQueueTest {
  private static final PointId FIRST = new PointId(0, 0, 0);
  private static final PointId SECOND = new PointId(0, 1, 0);

  private final List<String> written = new CopyOnWriteArrayList<>();

  @Test
  void aVersionThatArrivesDuringAWriteIsWrittenAfterIt() {
    CompletableFuture<Void> begun = new CompletableFuture<>();
    CompletableFuture<Void> allowed = new CompletableFuture<>();
    try (WriteQueue queue = new WriteQueue()) {
      Runnable slow =
          () -> {
            begun.complete(null);
            allowed.join();
            written.add("bare");
          };
      queue.add(FIRST, slow, false);
      begun.join();
      queue.add(FIRST, () -> written.add("replaced"), false);
      queue.add(FIRST, () -> written.add("with its spectrum"), true);
      allowed.complete(null);
      queue.drain();
    }
    assertEquals(List.of("bare", "with its spectrum"), written);
  }

  @Test
  void aFailedWriteReachesTheCallerAndIsNotForgotten() {
    CompletableFuture<Void> tried = new CompletableFuture<>();
    try (WriteQueue queue = new WriteQueue()) {
      queue.add(FIRST, () -> written.add("first"), true);
      Runnable failing =
          () -> {
            tried.complete(null);
            throw new IllegalStateException("The disk is full");
          };
      queue.add(SECOND, failing, true);
      tried.join();

      assertThrows(IllegalStateException.class, queue::drain);
      assertEquals(List.of(SECOND), queue.discard());
    }
    assertEquals(List.of("first"), written);
  }
}
