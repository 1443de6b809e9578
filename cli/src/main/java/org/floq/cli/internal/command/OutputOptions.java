package org.floq.cli.internal.command;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.console.StopHandler;
import org.floq.krylov.spi.Workers;
import org.floq.runs.spi.store.ResultJson;
import org.floq.runs.spi.store.Results;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What a computing command prints, and what it may use. */
final class OutputOptions {

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(names = "--json", description = "Print the JSON alone, in place of tables.")
  private boolean json;

  @Option(names = "--quiet", description = "Show no progress.")
  private boolean quiet;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "By default one for each core of the machine or job, up to 8.")
  private @Nullable Integer threads;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Stop with exit code 75 after 90s, 30m, 2h or 1:30:00.")
  private @Nullable Duration timeLimit;

  boolean json() {
    return json;
  }

  /** How results are printed: as JSON if that was asked for, or else as these tables. */
  Function<Results, String> format(Function<Results, String> tables) {
    return json ? ResultJson::text : tables.andThen(Console::printable);
  }

  /** Sets the threads and the time limit, and gives the console. Call it once. */
  Console apply() {
    if (threads != null) {
      Workers.setThreads(OptionValues.threads(threads));
    }
    if (timeLimit != null) {
      StopHandler.after(timeLimit);
    }
    CommandLine line = Objects.requireNonNull(command).commandLine();
    return new Console(line.getOut(), line.getErr(), quiet);
  }
}
