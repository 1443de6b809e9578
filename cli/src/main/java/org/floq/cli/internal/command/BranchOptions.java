package org.floq.cli.internal.command;

import java.util.ArrayList;
import java.util.List;
import org.floq.cli.internal.model.Model;
import org.floq.cli.internal.result.Labels;
import org.floq.core.InputException;
import org.floq.core.internal.study.Plan;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which branches a study follows. */
public final class BranchOptions {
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

  public Plan plan(Model model) {
    Plan plan = range.plan(model);
    for (double value : at) {
      if (!RangeOptions.between(value, plan.from(), plan.to())) {
        throw new InputException(
            "--at "
                + Labels.exact(value)
                + " lies outside the range "
                + Labels.exact(plan.from())
                + ":"
                + Labels.exact(plan.to())
                + ". Leave it out, or widen --range.");
      }
    }
    return new Plan(
        plan.parameter(),
        plan.from(),
        plan.to(),
        (at.isEmpty() ? plan.at() : at).stream().distinct().sorted().toList(),
        plan.hopf(),
        Values.within("--switch", generations, 0, MOST_GENERATIONS),
        plan.maxPoints(),
        plan.maxStep());
  }
}
