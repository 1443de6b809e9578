package org.floq.cli.internal.console;

import java.time.Duration;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import sun.misc.Signal;

/**
 * Ends the process at a signal or a time limit. The solvers need not cooperate: every finished
 * point is on the disk already, so it is enough to wait for the write in progress.
 */
public final class StopHandler {
  private static final long STARTED = System.nanoTime();
  private static final Consumer<String> AT_ONCE =
      reason -> {
        System.err.println("floq: stopped by " + reason + ".");
        halt();
      };

  private static volatile Consumer<String> handler = AT_ONCE;

  private StopHandler() {}

  /** Java has no other way than sun.misc to catch SIGUSR1, and keeps it for that reason. */
  public static void onSignals() {
    for (String name : List.of("TERM", "INT", "USR1", "HUP")) {
      Signal.handle(new Signal(name), signal -> now("SIG" + signal.getName()));
    }
  }

  /** Stops when the process is this old. */
  public static void after(Duration limit) {
    long left = limit.minusNanos(System.nanoTime() - STARTED).toMillis();
    TimerTask task =
        new TimerTask() {
          @Override
          public void run() {
            now("the time limit");
          }
        };
    new Timer("floq-time-limit", true).schedule(task, Math.max(0, left));
  }

  /** Hands the next stop and its reason to {@code saver}, which ends with {@link #halt}. */
  public static void handleWith(Consumer<String> saver) {
    handler = saver;
  }

  /** From now on there is nothing to save. */
  public static void release() {
    handler = AT_ONCE;
  }

  public static void halt() {
    Runtime.getRuntime().halt(ExitCode.STOPPED);
  }

  private static synchronized void now(String reason) {
    try {
      handler.accept(reason);
    } finally {
      halt();
    }
  }
}
