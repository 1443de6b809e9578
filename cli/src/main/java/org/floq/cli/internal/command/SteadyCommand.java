package org.floq.cli.internal.command;

import org.floq.core.spi.Study;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.SolverSettings;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code floq steady}. */
@Command(
    name = "steady",
    description = "Compute the steady state and its rightmost eigenvalues.",
    footer = "%nExample:%n  floq steady examples/cavity.toml --grid 32 --set Ra=1.8e6")
final class SteadyCommand implements Runnable {
  @Mixin private ModelOptions modelOptions = new ModelOptions();
  @Mixin private StateOptions start = new StateOptions();
  @Mixin private StabilityOptions stability = new StabilityOptions();
  @Mixin private PointOptions output = new PointOptions();

  @Override
  public void run() {
    Model model = modelOptions.load();
    if (model.equations().forced()) {
      throw new BadInputException(
          model.source().name()
              + " is forced, since t appears in it, and so has no steady state. Use 'floq orbit' with --period.");
    }
    SolverSettings settings = stability.settings();
    Memory.require(model, settings, false);
    Guess guess = start.guess(model);
    output.run(
        new Request("steady", model.source(), settings, null, guess.options()),
        model,
        journal -> Study.steady(guess.equations(), guess.start(), settings, journal));
  }
}
