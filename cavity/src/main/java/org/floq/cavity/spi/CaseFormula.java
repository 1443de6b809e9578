package org.floq.cavity.spi;

import java.util.List;
import java.util.Map;
import org.floq.core.spi.input.NameMatcher;
import org.floq.flow.spi.Profile;
import org.floq.formula.spi.FormulaException;
import org.floq.formula.spi.PositionFormula;
import org.floq.formula.spi.SourceLine;
import org.jspecify.annotations.Nullable;

/**
 * A number or a formula of a case file.
 *
 * @param compiled null for a number
 * @param names the parameters, in the order in which the compiled formula takes them
 */
record CaseFormula(CaseValue source, @Nullable PositionFormula compiled, List<String> names) {

  /** Reads one that may use the parameters, and those of x, y and t that {@code allowed} lists. */
  static CaseFormula read(CaseValue value, List<String> names, String allowed) {
    if (value.isNumber()) {
      if (Math.abs(value.number()) > CaseLimits.LARGEST) {
        throw value.mustBe("at most " + CaseLimits.show(CaseLimits.LARGEST) + " in size");
      }
      return new CaseFormula(value, null, names);
    }
    if (!(value.content() instanceof String text) || text.isBlank()) {
      throw value.mustBe("a number, or a formula in quotes");
    }
    SourceLine line =
        new SourceLine("", 0, text.replaceAll("[\\s\\u00a0]", " ").replace('\u2212', '-'));
    PositionFormula compiled;
    try {
      compiled = new PositionFormula(line, names, NameMatcher::suggestion);
    } catch (FormulaException e) {
      String cause = String.valueOf(e.getMessage()).replace(line.place() + ": ", "");
      throw value.error(
          "%s must be a number or a formula, but %s"
              .formatted(
                  CaseValue.excerpt(value.path()),
                  cause.replaceFirst(" To go on in the next.*", "")));
    }
    for (String variable : List.of("x", "y", "t")) {
      if (compiled.uses(variable) && !allowed.contains(variable)) {
        throw value.error(
            "%s cannot depend on %s. Use only the parameters%s."
                .formatted(value.path(), variable, allowed.isEmpty() ? "" : " and " + allowed));
      }
    }
    return new CaseFormula(value, compiled, names);
  }

  boolean uses(String name) {
    return compiled != null && compiled.uses(name);
  }

  /** The value of one that depends on the parameters alone. */
  double value(Map<String, Double> parameters) {
    return profile(parameters).at(0, 0, 0);
  }

  /** It refuses to give a value that is not finite. */
  Profile profile(Map<String, Double> parameters) {
    PositionFormula formula = compiled;
    if (formula == null) {
      return Profile.constant(source.number());
    }
    double[] values =
        names.stream().mapToDouble(name -> parameters.getOrDefault(name, 0.0)).toArray();
    return (x, y, time) -> {
      double value = formula.at(x, y, time, values);
      if (!(Math.abs(value) <= CaseLimits.LARGEST)) {
        StringBuilder place = new StringBuilder();
        Map.of("x", x, "y", y, "t", time).entrySet().stream()
            .sorted(Map.Entry.comparingByKey())
            .filter(at -> uses(at.getKey()))
            .forEach(
                at ->
                    place
                        .append(place.isEmpty() ? " at " : ", ")
                        .append(at.getKey() + " = " + CaseLimits.show(at.getValue())));
        throw source.error(
            "%s is %s%s. Change the formula or the parameters, so that it is finite and below %s."
                .formatted(
                    source.path(),
                    CaseLimits.show(value),
                    place,
                    CaseLimits.show(CaseLimits.LARGEST)));
      }
      return value;
    };
  }
}
