package org.floq.cli.internal.command;

import java.nio.file.Path;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.console.StudyText;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.SolverSettings;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.RunRequest;
import org.floq.runs.spi.store.RunWriter;
import org.floq.runs.spi.store.RunWriters;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code floq continue}. */
@Command(
    name = "continue",
    description = {
      "Follow steady states and orbits in a parameter, and locate their bifurcations.",
      "With --period or --from it starts at that orbit. The same command resumes a run; a longer --range extends it."
    },
    footer = {
      "%nExamples:",
      "  floq continue examples/cavity.toml --accuracy 1e-3",
      "  floq continue examples/langford.ode --vary lambda --range=1.99:2.01 --period 25"
    })
final class ContinueCommand implements Runnable {
  @Mixin private ModelOptions modelOptions = new ModelOptions();
  @Mixin private BranchOptions branches = new BranchOptions();
  @Mixin private OrbitGuessOptions start = new OrbitGuessOptions();
  @Mixin private SchemeOptions scheme = new SchemeOptions();
  @Mixin private SpanwiseOption spanwise = new SpanwiseOption();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run folder; by default MODEL-run, here.")
  private @Nullable Path out;

  @Option(names = "--no-report", description = "Leave out the report at the end.")
  private boolean noReport;

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public void run() {
    Model asked = branches.restate(spanwise.suited(modelOptions.load()));
    ContinuationPlan plan = branches.plan(asked);
    SolverSettings settings = spanwise.applyTo(scheme.settings());
    Model model = MemoryCheck.fitted(asked, settings, true);
    InitialCondition guess = start.guess(model, plan);
    RunRequest request =
        new RunRequest("continue", model.source(), settings, plan, guess.options());
    Console console = output.apply();
    spanwise.notes().forEach(console::note);
    Path folder = out == null ? RunWriters.defaultFolder(request, model) : out;
    try (RunWriter writer = RunWriters.start(folder, request, model, console::warn)) {
      if (out == null) {
        console.tell("The run folder is " + folder + ".");
      }
      RunJournal journal =
          new RunJournal(
              request, writer, console, output.format(results -> StudyText.of(results, plan)));
      journal.startWith(model.warnings(false));
      boolean changed =
          journal.run(() -> new Studies(model, guess, settings).follow(plan, journal));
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
