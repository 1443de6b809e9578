package org.floq.cli.internal.console;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.regex.Pattern;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Results go to standard output and all else to standard error. Progress is a bar on a terminal,
 * whose width the launcher passes as {@code floq.columns}, and a line now and then in a log.
 */
public final class Console {
  private static final String CLEAR_LINE = "\r\033[K";
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n]]");
  private static final double BAR_AFTER_SECONDS = 0.7;
  private static final double SECONDS_BETWEEN_LINES = 2;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean quiet;
  private final int columns = Integer.getInteger("floq.columns", 0);
  private final long started = System.nanoTime();
  private double lastLine;
  private @Nullable ProgressBar bar;
  private volatile boolean drawing;

  public Console(PrintWriter out, PrintWriter err, boolean quiet) {
    this.out = out;
    this.err = err;
    this.quiet = quiet;
  }

  /** Text with its control characters, which a user's file may hold, made harmless. */
  public static String printable(String text) {
    return CONTROL.matcher(text).replaceAll("?");
  }

  /** Prints results. */
  public void print(String text) {
    endProgress();
    out.print(text);
    out.flush();
  }

  /** Prints a piece of a long result, while progress goes on. It is flushed at the next print. */
  public void stream(String text) {
    out.write(text);
  }

  /** Tells something, unless the user asked for quiet. */
  public void note(String message) {
    if (!quiet) {
      tell(message);
    }
  }

  public void warn(String message) {
    tell("floq: warning: " + message);
  }

  /** Tells something that no option silences. */
  public void tell(String message) {
    err.print((drawing ? CLEAR_LINE : "") + printable(message) + "\n");
    err.flush();
  }

  /** Tells what has been reached, with the time. */
  public synchronized void milestone(String message) {
    lastLine = seconds();
    note(String.format(Locale.ROOT, "[%7.1f s] %s", lastLine, message));
  }

  /** As {@link #milestone}, but only in a log, and passed over if the last line is recent. */
  public synchronized void step(String message) {
    if (columns == 0 && seconds() - lastLine >= SECONDS_BETWEEN_LINES) {
      milestone(message);
    }
  }

  /** Shows what is being done, and the fraction of it that is done. */
  public synchronized void progress(String activity, double fraction) {
    long percent = Math.round(100 * Math.max(0, Math.min(1, fraction)));
    if (columns == 0) {
      step(activity + " (" + percent + "%)");
    } else if (!quiet && seconds() >= BAR_AFTER_SECONDS) {
      if (bar == null) {
        drawing = true;
        bar =
            ProgressBar.builder()
                .setInitialMax(100)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(250)
                .continuousUpdate()
                .hideEta()
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, columns - 1))
                .build();
      }
      int room = columns / 2;
      bar.stepTo(percent)
          .setExtraMessage(String.format("%-" + room + "." + room + "s", printable(activity)));
    }
  }

  /** Takes the bar off the screen. */
  public synchronized void endProgress() {
    if (bar != null) {
      draw("");
      drawing = false;
      bar.close();
      bar = null;
    }
  }

  private void draw(String line) {
    if (drawing) {
      err.print(CLEAR_LINE + line);
      err.flush();
    }
  }

  private double seconds() {
    return (System.nanoTime() - started) * 1e-9;
  }
}
