package org.floq.cli.internal.command;

import java.util.Arrays;
import java.util.List;
import org.floq.cli.internal.slurm.ParameterSweep;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.runs.spi.model.Model;

/** Reads {@code --sweep NAME=V,V}. */
final class SweepOption {
  /** At ten jobs a study, a fifth of all that Slurm holds unless a site has raised MaxJobCount. */
  private static final int MOST_VALUES = 200;

  private SweepOption() {}

  static ParameterSweep parse(String text) {
    String[] parts = text.split("=", 2);
    if (parts.length < 2 || parts[0].isBlank()) {
      throw new BadInputException(
          "--sweep: '" + text + "' is not of the form NAME=V,V, as in --sweep Pr=0.7,0.71.");
    }
    List<Double> values =
        Arrays.stream(parts[1].split(",", -1))
            .map(value -> OptionValues.number("--sweep", value))
            .distinct()
            .toList();
    OptionValues.within("The number of values of --sweep", values.size(), 1, MOST_VALUES);
    return new ParameterSweep(parts[0].strip(), values);
  }

  /** The sweep, under the model's own spelling of its parameter. */
  static ParameterSweep parse(String text, Model model, ContinuationPlan plan) {
    ParameterSweep sweep = parse(text);
    String name =
        OptionValues.name(
            "--sweep", sweep.parameter(), model, "parameter", model.parameters().keySet());
    if (name.equals(plan.parameter())) {
      throw new BadInputException(
          "--sweep: each study varies " + name + " itself. Sweep another parameter, or use --at.");
    }
    return new ParameterSweep(name, sweep.values());
  }
}
