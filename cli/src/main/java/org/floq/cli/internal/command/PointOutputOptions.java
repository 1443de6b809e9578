package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.console.PointText;
import org.floq.core.spi.study.Journal;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.ResultCollector;
import org.floq.runs.spi.store.Results;
import org.floq.runs.spi.store.RunRequest;
import org.floq.runs.spi.store.RunWriters;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The output of a command that gives one point, and stores it only if asked to. */
final class PointOutputOptions {
  @Option(names = "--out", paramLabel = "DIR", description = "Keep the result in this run folder.")
  private @Nullable Path folder;

  @Mixin private OutputOptions output = new OutputOptions();

  void run(RunRequest request, Model model, List<String> notes, Consumer<Journal> work) {
    Console console = output.apply();
    notes.forEach(console::note);
    try (ResultCollector collector =
        RunWriters.startIfKept(folder, request, model, console::warn)) {
      RunJournal journal = new RunJournal(request, collector, console, output.format(this::text));
      journal.startWith(model.warnings(false));
      journal.run(() -> work.accept(journal));
    }
  }

  private String text(Results results) {
    String text = PointText.of(results);
    return folder == null || results.points().isEmpty()
        ? text
        : text + "The result is in " + folder.resolve(results.points().get(0).file()) + ".\n";
  }
}
