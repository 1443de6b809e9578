package org.floq.cli.internal.command;

import org.floq.cli.internal.console.StudyText;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.SolverSettings;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.RunRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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

  @Mixin private RunOutputOptions output = new RunOutputOptions();

  @Override
  public void run() {
    Model asked = branches.restate(spanwise.suited(start.model(modelOptions)));
    ContinuationPlan plan = branches.plan(asked);
    SolverSettings settings = spanwise.applyTo(scheme.settings());
    Model model = MemoryCheck.fitted(asked, settings, true);
    InitialCondition guess = start.guess(model, plan);
    RunRequest request =
        new RunRequest("continue", model.source(), settings, plan, guess.options());
    output.run(
        request,
        model,
        spanwise.notes(),
        results -> StudyText.of(results, plan),
        journal -> new Studies(model, guess, settings).follow(plan, journal));
  }
}
