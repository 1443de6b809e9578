package org.floq.cli.internal.command;

import java.util.LinkedHashMap;
import java.util.Map;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.SolverSettings;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.RunRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code floq orbit}. */
@Command(
    name = "orbit",
    description = {
      "Compute one periodic orbit and its Floquet multipliers.",
      "Without a start, a flow follows its case's Hopf branch to the parameter value, and an ODE is integrated until it repeats."
    },
    footer = {
      "%nExamples:",
      "  floq orbit examples/cavity.toml --grid 64 --set Ra=3e6",
      "  floq orbit examples/lorenz.ode --start x=15.467,y=15.467,z=36.545 --period 1.56"
    })
final class OrbitCommand implements Runnable {
  @Mixin private ModelOptions modelOptions = new ModelOptions();
  @Mixin private OrbitGuessOptions start = new OrbitGuessOptions();
  @Mixin private SchemeOptions scheme = new SchemeOptions();
  @Mixin private RangeOptions range = new RangeOptions();
  @Mixin private SpanwiseOption spanwise = new SpanwiseOption();
  @Mixin private PointOutputOptions output = new PointOutputOptions();

  @Override
  public void run() {
    Model asked = range.restate(spanwise.suited(modelOptions.load()));
    ContinuationPlan plan = range.given(asked) ? range.plan(asked) : null;
    SolverSettings settings = spanwise.applyTo(scheme.settings());
    Model model = MemoryCheck.fitted(asked, settings, true);
    InitialCondition guess = start.guess(model, null);
    Map<String, String> options = new LinkedHashMap<>(guess.options());
    if (plan != null && options.isEmpty()) {
      options.put("--vary", plan.parameter());
      options.put("--range", Spelling.range(plan));
      options.put("--hopf", Spelling.hopf(plan.hopf()));
    }
    output.run(
        new RunRequest("orbit", model.source(), settings, null, options),
        model,
        spanwise.notes(),
        journal -> new Studies(model, guess, settings).orbit(plan, journal));
  }
}
