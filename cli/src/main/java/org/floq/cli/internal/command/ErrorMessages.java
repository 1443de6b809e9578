package org.floq.cli.internal.command;

import java.io.PrintWriter;
import java.util.Map;
import java.util.Set;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.console.ExitCode;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.NameMatcher;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.blas.NativesUnavailableException;
import org.floq.runs.spi.store.StoreException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns each failure into one message and an exit code. Only a defect shows a stack trace. */
final class ErrorMessages {
  /** The failures whose own message is for the user. */
  private static final Map<Class<?>, Integer> EXIT_CODES =
      Map.of(
          BadInputException.class,
          ExitCode.BAD_INPUT,
          ConvergenceException.class,
          ExitCode.NO_CONVERGENCE,
          StoreException.class,
          ExitCode.CANNOT_WRITE,
          NativesUnavailableException.class,
          ExitCode.UNAVAILABLE);

  private ErrorMessages() {}

  static int report(Throwable failure, PrintWriter err) {
    for (Map.Entry<Class<?>, Integer> expected : EXIT_CODES.entrySet()) {
      if (expected.getKey().isInstance(failure)) {
        return tell(err, String.valueOf(failure.getMessage()), expected.getValue());
      }
    }
    if (failure instanceof OutOfMemoryError) {
      String message =
          "Out of memory with a heap of %s. Finished points are kept. %s %s"
              .formatted(
                  MemoryCheck.size(MemoryCheck.heap()),
                  MemoryCheck.REMEDY,
                  MemoryLimit.current().remedy());
      return tell(err, message, ExitCode.BAD_INPUT);
    }
    err.println(
        "floq: This is a defect in floq. Please report it, with the command and these lines:");
    failure.printStackTrace(err);
    return ExitCode.DEFECT;
  }

  static int reportUsage(ParameterException mistake) {
    CommandLine line = mistake.getCommandLine();
    CommandSpec command = line.getCommandSpec();
    String message = String.valueOf(mistake.getMessage());
    if (mistake instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      message = unknown(unmatched.getUnmatched().get(0), command);
    }
    String stop = message.endsWith(".") || message.endsWith("?") ? "" : ".";
    String help = " See '" + command.qualifiedName() + " --help'.";
    return tell(line.getErr(), message + stop + help, ExitCode.BAD_INPUT);
  }

  private static String unknown(String word, CommandSpec command) {
    if (word.startsWith("-")) {
      String name = word.split("=", 2)[0];
      String hint = NameMatcher.suggestion(name, command.optionsMap().keySet());
      String message = "'" + command.name() + "' has no option " + name + ".";
      return hint.endsWith("?") ? message + " " + hint : message;
    }
    Set<String> commands = command.subcommands().keySet();
    return commands.isEmpty()
        ? "'" + word + "' is one argument too many."
        : "There is no command '" + word + "'. " + NameMatcher.suggestion(word, commands);
  }

  private static int tell(PrintWriter err, String message, int code) {
    err.println("floq: " + Console.printable(message));
    return code;
  }
}
