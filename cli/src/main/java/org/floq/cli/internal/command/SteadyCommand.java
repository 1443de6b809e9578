package org.floq.cli.internal.command;

import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.SolverSettings;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.RunRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code floq steady}. */
@Command(
    name = "steady",
    description = "Compute the steady state and its rightmost eigenvalues.",
    footer = "%nExample:%n  floq steady examples/cavity.toml --grid 32 --set Ra=1.8e6")
final class SteadyCommand implements Runnable {
  @Mixin private ModelOptions modelOptions = new ModelOptions();
  @Mixin private StateGuessOptions start = new StateGuessOptions();
  @Mixin private StabilityOptions stability = new StabilityOptions();
  @Mixin private SpanwiseOption spanwise = new SpanwiseOption();
  @Mixin private PointOutputOptions output = new PointOutputOptions();

  @Override
  public void run() {
    Model asked = spanwise.suited(modelOptions.load());
    if (asked.equations().longTerm(null).forced()) {
      throw new BadInputException(
          asked.source().name()
              + " is forced, since it keeps changing with t, and so has no steady state. Use 'floq orbit'.");
    }
    SolverSettings settings =
        spanwise.applyTo(SolverSettings.DEFAULT.withMultipliers(stability.count()));
    Model model = MemoryCheck.fitted(asked, settings, false);
    InitialCondition guess = start.guess(model);
    output.run(
        new RunRequest("steady", model.source(), settings, null, guess.options()),
        model,
        spanwise.notes(),
        new Studies(model, guess, settings)::steady);
  }
}
