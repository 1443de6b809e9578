package org.floq.cli.internal.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Winding;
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

  @Option(
      names = "--angle",
      paramLabel = "NAME[=TURN]",
      split = ",",
      hideParamSyntax = true,
      description =
          "A variable that may gain whole turns in a period, as with '@ fold'; repeatable. A turn is 2pi by default.")
  private List<String> angles = new ArrayList<>();

  /** See {@link StateGuessOptions#model}. */
  Model model(ModelOptions options) {
    return state.model(options);
  }

  /** The start of one orbit, or of the branch that a plan follows. */
  InitialCondition guess(Model model, @Nullable ContinuationPlan plan) {
    InitialCondition guess = withAngles(state.guess(model), model);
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

  private InitialCondition withAngles(InitialCondition guess, Model model) {
    if (angles.isEmpty()) {
      return guess;
    }
    if (!(guess.equations() instanceof OdeEquations equations)) {
      throw new BadInputException("--angle is for ODEs. Leave it out.");
    }
    Winding winding = equations.winding();
    Set<String> spelled = new TreeSet<>();
    for (String angle : angles) {
      String[] parts = angle.split("=", 2);
      String name =
          OptionValues.name("--angle", parts[0].strip(), model, "variable", model.variables());
      int index = model.variables().indexOf(name);
      if (equations.massMatrix().filter(mass -> mass.get(index, index) == 0).isPresent()) {
        throw new BadInputException("--angle: '" + name + "' has no differential equation.");
      }
      double turn =
          parts.length == 1
              ? winding.isAngle(index) ? winding.turn()[index] : 2 * Math.PI
              : OptionValues.positive("--angle " + name, OptionValues.number("--angle", parts[1]));
      winding = winding.withAngle(equations.dimension(), index, turn);
      spelled.add(name + "=" + Spelling.exact(turn));
    }
    return new InitialCondition(
            equations.wound(winding), guess.start(), guess.time(), guess.options())
        .withOption("--angle", String.join(",", spelled));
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
