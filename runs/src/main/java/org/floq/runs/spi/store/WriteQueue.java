package org.floq.runs.spi.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.floq.core.spi.study.PointId;
import org.jspecify.annotations.Nullable;

/**
 * Writes points on a thread of its own. A point comes first without its spectrum and then with it,
 * so the first version waits a moment, in which the second may take its place.
 *
 * <p>A write that fails stays in the queue, and the thread ends. The caller's next {@link #add} or
 * {@link #drain} then repeats that write, and so meets the failure itself.
 */
final class WriteQueue implements AutoCloseable {
  private static final long PATIENCE_MILLIS = 250;

  /** With this many points waiting, the caller writes them. */
  private static final int LONGEST = 64;

  private final Map<PointId, PendingWrite> waiting = new LinkedHashMap<>();

  /** Held during a write, and always taken before this queue's own monitor. */
  private final Object writing = new Object();

  private boolean started;
  private boolean stopped;

  /** A write, and the time in milliseconds from which it is due. */
  private record PendingWrite(PointId id, Runnable action, long due) {}

  /**
   * Adds a point's write in place of any earlier one; {@code last} says that no other will come.
   */
  void add(PointId id, Runnable action, boolean last) {
    if (!offer(new PendingWrite(id, action, now() + (last ? 0 : PATIENCE_MILLIS)))) {
      drain();
    }
  }

  /** Returns when all points are on the disk. */
  void drain() {
    boolean more = true;
    while (more) {
      more = writeNext(Long.MAX_VALUE);
    }
  }

  /** Gives up the points that are not written yet, and names them. */
  List<PointId> discard() {
    synchronized (writing) {
      synchronized (this) {
        List<PointId> lost = List.copyOf(waiting.keySet());
        waiting.clear();
        return lost;
      }
    }
  }

  /** Ends the thread. No write is in progress afterwards. */
  @Override
  public void close() {
    discard();
    stop();
  }

  /** Tells whether the thread will see to the write. */
  private synchronized boolean offer(PendingWrite write) {
    waiting.put(write.id, write);
    if (!started) {
      started = true;
      Thread thread = new Thread(this::serve, "floq-writer");
      thread.setDaemon(true);
      thread.start();
    }
    notifyAll();
    return !stopped && waiting.size() < LONGEST;
  }

  private void serve() {
    try {
      while (awaitDue()) {
        writeNext(now());
      }
    } catch (RuntimeException | InterruptedException | LinkageError | OutOfMemoryError e) {
      stop();
    }
  }

  private synchronized void stop() {
    stopped = true;
    notifyAll();
  }

  private synchronized boolean awaitDue() throws InterruptedException {
    while (!stopped && firstDue(now()) == null) {
      wait(waiting.isEmpty() ? 0 : PATIENCE_MILLIS / 5);
    }
    return !stopped;
  }

  private synchronized @Nullable PendingWrite firstDue(long time) {
    for (PendingWrite write : waiting.values()) {
      if (write.due <= time) {
        return write;
      }
    }
    return null;
  }

  private boolean writeNext(long time) {
    synchronized (writing) {
      PendingWrite write = firstDue(time);
      if (write != null) {
        write.action.run();
        synchronized (this) {
          waiting.computeIfPresent(
              write.id, (id, now) -> now.action.equals(write.action) ? null : now);
        }
      }
      return write != null;
    }
  }

  private static long now() {
    return System.nanoTime() / 1_000_000;
  }
}
