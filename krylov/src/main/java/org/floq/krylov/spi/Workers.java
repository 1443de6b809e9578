package org.floq.krylov.spi;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs loops on several threads. The loops of one time step last a few microseconds, so idle
 * threads spin briefly before they sleep. Loops may be nested: an idle thread takes the outermost
 * work there is, and a thread that waits for its own loop helps with the loops inside that.
 *
 * <p>A loop of two 50 µs tasks costs 4 µs beyond its work here, and 18 µs on a ForkJoinPool, whose
 * threads sleep at once.
 */
public final class Workers {
  /**
   * The default never exceeds this. A fifth or more of a study is serial, so by Amdahl's law twice
   * as many threads would save under a fifth of the time, and idle ones spin.
   */
  public static final int MOST_USEFUL = 8;

  private static final long SPIN_NANOS = 200_000;

  /** The loops that are running, oldest first. */
  private static final List<ParallelLoop> OPEN = new CopyOnWriteArrayList<>();

  private static final Queue<Sleeper> SLEEPERS = new ConcurrentLinkedQueue<>();

  /** The loop whose body this thread is running. */
  private static final ThreadLocal<@Nullable ParallelLoop> ENCLOSING = new ThreadLocal<>();

  private static volatile int threads =
      Math.min(MOST_USEFUL, Runtime.getRuntime().availableProcessors());
  private static volatile int hired;

  private record Sleeper(Thread thread, Predicate<ParallelLoop> helps) {}

  private Workers() {}

  public static int threads() {
    return threads;
  }

  public static void setThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("At least one thread is needed, not " + count);
    }
    threads = count;
  }

  /**
   * Calls {@code body} for 0 up to {@code count}, handing the indices out in rising order. Index 0
   * runs on the calling thread.
   */
  public static void forEach(int count, IntConsumer body) {
    if (Math.min(threads, count) < 2) {
      for (int i = 0; i < count; i++) {
        body.accept(i);
      }
      return;
    }
    ParallelLoop loop = new ParallelLoop(count, body, ENCLOSING.get());
    int first = loop.next.getAndIncrement();
    OPEN.add(loop);
    try {
      recruit(loop);
      loop.work(first);
      helpUntil(loop::finished, other -> other.isInside(loop));
    } finally {
      OPEN.remove(loop);
    }
    if (loop.failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (loop.failure.get() instanceof Error e) {
      throw e;
    }
  }

  /** The values of a function at 0 up to {@code count}. */
  public static <T> List<T> map(int count, IntFunction<T> function) {
    AtomicReferenceArray<T> values = new AtomicReferenceArray<>(count);
    forEach(count, i -> values.set(i, function.apply(i)));
    return IntStream.range(0, count).mapToObj(values::get).toList();
  }

  /** Wakes as many threads as the loop can use, and starts more if all were busy. */
  private static void recruit(ParallelLoop loop) {
    int wanted = loop.count - 1;
    for (Sleeper sleeper : SLEEPERS) {
      if (wanted > 0 && sleeper.helps().test(loop)) {
        LockSupport.unpark(sleeper.thread());
        wanted--;
      }
    }
    if (wanted > 0 && hired < threads - 1) {
      hire(wanted);
    }
  }

  private static synchronized void hire(int count) {
    for (int most = Math.min(threads - 1, hired + count); hired < most; hired++) {
      int rank = hired;
      Runnable serve = () -> helpUntil(() -> false, loop -> rank < threads - 1);
      Thread helper = new Thread(null, serve, "floq-worker-" + rank, 16 << 20);
      helper.setDaemon(true);
      helper.start();
    }
  }

  private static void helpUntil(BooleanSupplier done, Predicate<ParallelLoop> helps) {
    long idleSince = System.nanoTime();
    while (!done.getAsBoolean()) {
      if (helpOnce(helps)) {
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        Sleeper sleeper = new Sleeper(Thread.currentThread(), helps);
        SLEEPERS.add(sleeper);
        // A loop that was opened just before could not have woken this thread.
        if (OPEN.stream().noneMatch(loop -> loop.hasWork() && helps.test(loop))) {
          LockSupport.park();
        }
        SLEEPERS.removeIf(other -> other == sleeper);
        idleSince = System.nanoTime();
      }
    }
  }

  private static boolean helpOnce(Predicate<ParallelLoop> helps) {
    for (ParallelLoop loop : OPEN) {
      if (loop.hasWork() && helps.test(loop)) {
        loop.work(loop.next.getAndIncrement());
        return true;
      }
    }
    return false;
  }

  private static final class ParallelLoop {
    private final int count;
    private final IntConsumer body;
    private final @Nullable ParallelLoop parent;
    private final Thread owner = Thread.currentThread();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    ParallelLoop(int count, IntConsumer body, @Nullable ParallelLoop parent) {
      this.count = count;
      this.body = body;
      this.parent = parent;
    }

    boolean hasWork() {
      return next.get() < count;
    }

    boolean finished() {
      return done.get() == count;
    }

    boolean isInside(ParallelLoop other) {
      return parent != null && (parent == other || parent.isInside(other));
    }

    /** Runs an index that this thread has claimed, and then any that are left. */
    void work(int claimed) {
      ParallelLoop outer = ENCLOSING.get();
      ENCLOSING.set(this);
      for (int i = claimed; i < count; i = next.getAndIncrement()) {
        try {
          if (failure.get() == null) {
            body.accept(i);
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        }
        if (done.incrementAndGet() == count && owner != Thread.currentThread()) {
          LockSupport.unpark(owner);
        }
      }
      ENCLOSING.set(outer);
    }
  }
}
