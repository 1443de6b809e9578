package org.floq.cli.internal.command;

import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A first guess at an orbit. */
final class OrbitGuessOptions {
  /** By what share a formula may miss the forcing's period. */
  private static final double SLACK = 1e-4;

  @Mixin private StateGuessOptions state = new StateGuessOptions();

  @Option(
      names = "--period",
      paramLabel = "T",
      description =
          "The orbit's period, roughly; for a forced system, a whole multiple of the forcing's. A number, or a formula in an ODE's parameters.")
  private @Nullable String period;

  /** The start of one orbit, or of the branch that a plan follows. */
  InitialCondition guess(Model model, @Nullable ContinuationPlan plan) {
    InitialCondition guess = state.guess(model);
    if (period == null) {
      Solution stored = guess.start().stored();
      boolean forced = stored != null && stored.isOrbit() && stored.equations().forced();
      return stored != null && forced
          ? guess.withOption("--period", Spelling.exact(stored.period()))
          : guess;
    }
    if (!OptionValues.isNumber(period) && model.equations() instanceof OdeEquations equations) {
      return guess.withPeriod(formula(period, equations, plan), period.replace(" ", ""));
    }
    double value = OptionValues.positive("--period", OptionValues.number("--period", period));
    return guess.withPeriod(value, Spelling.exact(value));
  }

  /** A formula's value at the start of the range. If it changes, it must keep to the forcing. */
  private static double formula(
      String text, OdeEquations equations, @Nullable ContinuationPlan plan) {
    if (plan == null) {
      return value(text, equations);
    }
    OdeEquations first = equations.longTerm(plan.parameter()).with(plan.parameter(), plan.from());
    OdeEquations last = first.with(plan.parameter(), plan.to());
    double value = value(text, first);
    if (first.forcingPeriod() > 0 && last.forcingPeriod() > 0) {
      double stretch = value(text, last) / value;
      double misfit = stretch * first.forcingPeriod() / last.forcingPeriod() - 1;
      if (stretch != 1 && Math.abs(misfit) > SLACK) {
        throw new BadInputException(
            "--period: %s does not change with %s as the forcing's period does. Correct it, or leave it out."
                .formatted(text, plan.parameter()));
      }
    }
    return value;
  }

  private static double value(String text, OdeEquations equations) {
    // As in a number, 2pi stands for 2*pi.
    String formula = text.replaceAll("(?i)(?<![\\w.])([\\d.]+)pi\\b", "$1*pi");
    double value = equations.valueOf(formula, "--period");
    if (!Double.isFinite(value)) {
      throw new BadInputException("--period: " + text + " is " + value + ".");
    }
    return OptionValues.positive("--period", value);
  }
}
