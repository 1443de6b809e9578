package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.floq.cli.internal.console.Console;
import org.floq.core.spi.study.Journal;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.Results;
import org.floq.runs.spi.store.RunRequest;
import org.floq.runs.spi.store.RunWriter;
import org.floq.runs.spi.store.RunWriters;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The output of a command that fills a run folder, and writes its report. */
final class RunOutputOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run folder; by default MODEL-run, or MODEL-curve, here.")
  private @Nullable Path out;

  @Option(names = "--no-report", description = "Leave out the report at the end.")
  private boolean noReport;

  @Mixin private OutputOptions output = new OutputOptions();

  void run(
      RunRequest request,
      Model model,
      List<String> notes,
      Function<Results, String> text,
      Consumer<Journal> work) {
    Console console = output.apply();
    notes.forEach(console::note);
    Path folder = out == null ? RunWriters.defaultFolder(request, model) : out;
    try (RunWriter writer = RunWriters.start(folder, request, model, console::warn)) {
      if (out == null) {
        console.tell("The run folder is " + folder + ".");
      }
      RunJournal journal = new RunJournal(request, writer, console, output.format(text));
      journal.startWith(model.warnings(false));
      boolean changed = journal.run(() -> work.accept(journal));
      if (!noReport) {
        writeReport(writer, changed, console);
      }
    }
  }

  /** A failure here is only a warning, since the results are stored and printed already. */
  static void writeReport(RunWriter writer, boolean changed, Console console) {
    try {
      console.note("The report is " + ReportCommand.refresh(writer, changed, console) + ".");
    } catch (RuntimeException | LinkageError | InternalError | OutOfMemoryError e) {
      console.warn(
          "The results are complete, but the report could not be written: " + e.getMessage());
    }
  }
}
