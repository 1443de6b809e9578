package org.floq.cli.internal.command;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.floq.cli.internal.console.ExitCode;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.krylov.spi.blas.Natives;
import org.floq.runs.spi.model.GridSize;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** The root of the commands. */
@Command(
    name = "floq",
    description = "Periodic orbits and their Floquet stability, for flows and systems of ODEs.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    parameterListHeading = "%n",
    commandListHeading = "%nCommands:%n",
    optionListHeading = "%nOptions:%n",
    usageHelpWidth = 100)
public final class FloqCommand {
  /** The commands, in the order of the help. A new one is a Runnable with an entry here. */
  private static final List<Map.Entry<String, Supplier<Object>>> COMMANDS =
      List.of(
          Map.entry("continue", ContinueCommand::new),
          Map.entry("orbit", OrbitCommand::new),
          Map.entry("steady", SteadyCommand::new),
          Map.entry("floquet", FloquetCommand::new),
          Map.entry("track", TrackCommand::new),
          Map.entry("sensitivity", SensitivityCommand::new),
          Map.entry("simulate", SimulateCommand::new),
          Map.entry("refine", RefineCommand::new),
          Map.entry("report", ReportCommand::new),
          Map.entry("slurm", SlurmCommand::new),
          Map.entry("slurm-task", SlurmTaskCommand::new),
          Map.entry("slurm-summary", SlurmSummaryCommand::new),
          Map.entry("doctor", DoctorCommand::new));

  private FloqCommand() {}

  /** Runs a command line and gives its exit code. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line = parser(args.length == 0 ? "" : args[0]).setOut(out).setErr(err);
    if (args.length == 0) {
      line.usage(err);
      return ExitCode.BAD_INPUT;
    }
    Natives.warnTo(message -> err.println("floq: warning: " + message));
    try {
      int code = line.execute(args);
      if (code == ExitCode.DONE && out.checkError()) {
        err.println("floq: cannot write to standard output.");
        return ExitCode.CANNOT_WRITE;
      }
      return code;
    } catch (OutOfMemoryError | StackOverflowError | LinkageError | AssertionError e) {
      return ErrorMessages.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Reading a command's annotations takes time, so only the one that is named is set up. */
  private static CommandLine parser(String first) {
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    CommandLine line = new CommandLine(new FloqCommand());
    boolean named = COMMANDS.stream().anyMatch(command -> command.getKey().equals(first));
    for (Map.Entry<String, Supplier<Object>> command : COMMANDS) {
      if (!named || command.getKey().equals(first)) {
        line.addSubcommand(command.getKey(), command.getValue().get());
      }
    }
    line.getCommandSpec()
        .usageMessage()
        .footer(
            "%nExit codes: 0 done, 2 bad input, 3 no convergence, 74 cannot write, 75 stopped (run it again).",
            "'floq COMMAND --help' lists a command's options.");
    convert(line, Double.class, OptionValues::number);
    convert(line, Duration.class, OptionValues::duration);
    convert(line, GridSize.class, GridSize::parse);
    convertChoice(line, SchemeFamily.class);
    convertChoice(line, CollocationPoints.class);
    convertChoice(line, PhaseConstraint.class);
    return line.setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setParameterExceptionHandler((e, arguments) -> ErrorMessages.reportUsage(e))
        .setExecutionExceptionHandler(
            (e, failed, parsed) -> ErrorMessages.report(e, failed.getErr()));
  }

  private static <E extends Enum<E>> void convertChoice(CommandLine line, Class<E> type) {
    convert(line, type, text -> OptionValues.choice(type.getEnumConstants(), text));
  }

  private static <T> void convert(CommandLine line, Class<T> type, Function<String, T> reader) {
    line.registerConverter(
        type,
        text -> {
          try {
            return reader.apply(text);
          } catch (BadInputException e) {
            throw new TypeConversionException(e.getMessage());
          }
        });
  }
}
