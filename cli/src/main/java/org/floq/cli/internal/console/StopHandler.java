package org.floq.cli.internal.console;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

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

  /**
   * Java has no other way than sun.misc to catch SIGUSR1, and keeps it for that reason. It is
   * called by name, since the compiler would warn of it at every build.
   */
  public static void onSignals() {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?>[] handling = {Class.forName("sun.misc.SignalHandler")};
      for (String name : List.of("TERM", "INT", "USR1", "HUP")) {
        InvocationHandler stop =
            (proxy, method, arguments) -> {
              stopNow("SIG" + name);
              return proxy;
            };
        signal
            .getMethod("handle", signal, handling[0])
            .invoke(
                null,
                signal.getConstructor(String.class).newInstance(name),
                Proxy.newProxyInstance(StopHandler.class.getClassLoader(), handling, stop));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("This Java cannot catch signals", e);
    }
  }

  /** Stops when the process is this old. */
  public static void after(Duration limit) {
    long left = limit.minusNanos(System.nanoTime() - STARTED).toMillis();
    CompletableFuture.delayedExecutor(left, TimeUnit.MILLISECONDS, Runnable::run)
        .execute(() -> stopNow("the time limit"));
  }

  /**
   * Does some work. A stop meanwhile is handed, with its reason, to {@code saver}, which must end
   * with {@link #halt}.
   */
  public static void during(Runnable work, Consumer<String> saver) {
    handler = saver;
    try {
      work.run();
    } finally {
      handler = AT_ONCE;
    }
  }

  public static void halt() {
    Runtime.getRuntime().halt(ExitCode.STOPPED);
  }

  private static synchronized void stopNow(String reason) {
    try {
      handler.accept(reason);
    } finally {
      halt();
    }
  }
}
