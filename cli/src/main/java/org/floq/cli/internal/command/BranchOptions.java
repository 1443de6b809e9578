package org.floq.cli.internal.command;

import java.util.ArrayList;
import java.util.List;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Event;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.Spelling;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which branches a study follows. */
final class BranchOptions {
  private static final int MOST_GENERATIONS = 20;

  @Mixin private RangeOptions range = new RangeOptions();

  @Option(
      names = "--at",
      paramLabel = "V,V",
      split = ",",
      hideParamSyntax = true,
      description = "Values to land on exactly, and to print the multipliers at.")
  private List<Double> at = new ArrayList<>();

  @Option(
      names = "--switch",
      paramLabel = "G",
      description =
          "Also follow the orbits born at period doublings and branch points, G generations deep.")
  private int generations;

  /** The model in terms of the parameter to vary. */
  Model restate(Model model) {
    return range.restate(model);
  }

  ContinuationPlan plan(Model model) {
    return landing(range.plan(model));
  }

  /** The plan of the curve through an event. */
  ContinuationPlan curvePlan(Model model, Event event) {
    if (generations != 0) {
      throw new BadInputException("--switch is for branches. A curve has none, so leave it out.");
    }
    return landing(range.curvePlan(model, event));
  }

  private ContinuationPlan landing(ContinuationPlan plan) {
    for (double value : at) {
      if (!RangeOptions.between(value, plan.from(), plan.to())) {
        throw new BadInputException(
            "--at %s lies outside the range %s. Leave it out, or widen --range."
                .formatted(Spelling.exact(value), Spelling.range(plan)));
      }
    }
    OptionValues.within("--switch", generations, 0, MOST_GENERATIONS);
    List<Double> stops = at.isEmpty() ? plan.at() : at;
    return plan.with(stops.stream().distinct().sorted().toList(), plan.hopf(), generations);
  }
}
