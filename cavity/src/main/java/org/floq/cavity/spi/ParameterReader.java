package org.floq.cavity.spi;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.NameMatcher;

/** Reads the {@code [parameters]} table of a case file. */
final class ParameterReader {
  private static final String CHOICES =
      "Give Pr with Ra or Gr for a heated flow, Re alone for one without temperature, or Re and Pr"
          + " with Ra, Gr or Ri for mixed convection.";

  private static final List<String> RESERVED = List.of("x", "y", "t", "pi", "width", "height");
  private static final int MOST_OWN = 50;

  private final CaseTable table;
  private final Function<String, BadInputException> error;
  private final List<CaseValue> own = new ArrayList<>();

  /** {@code error} makes the error for a fault of the table as a whole. */
  ParameterReader(CaseTable root, Function<String, BadInputException> error) {
    table = root.get("parameters").map(CaseValue::table).orElse(CaseTable.EMPTY);
    this.error = error;
  }

  /** Those of the physics, with the one that drives the flow first, and then the case's own. */
  Map<String, Double> read() {
    table.entries().stream()
        .filter(entry -> NameMatcher.match(entry.key(), CaseKeys.PARAMETERS).isEmpty())
        .forEach(own::add);
    Map<String, Double> values = new LinkedHashMap<>();
    for (String name : List.of("Re", "Ra", "Gr", "Ri", "Pr")) {
      table.get(name).ifPresent(value -> values.put(name, number(name, value)));
    }
    Optional<BadInputException> fault = fault(values);
    if (fault.isPresent()) {
      // A misspelt name is the likelier cause.
      requireUsed(
          name ->
              !NameMatcher.suggestion(name, CaseKeys.PARAMETERS).endsWith("?")
                  && !values.isEmpty());
      throw fault.get();
    }
    for (CaseValue entry : own) {
      if (!entry.isNumber()
          || NameMatcher.match(entry.key(), RESERVED).isPresent()
          || !entry.key().matches("[A-Za-z]\\w{0,29}")) {
        requireUsed(name -> !name.equals(entry.key()));
      }
      if (own.size() > MOST_OWN) {
        throw entry.error("too many parameters. Keep at most " + MOST_OWN + " of your own.");
      }
      values.put(entry.key(), number(entry.key(), entry));
    }
    return values;
  }

  /** Refuses a parameter of the case's own that no formula uses, since it may be misspelt. */
  void requireUsed(Predicate<String> used) {
    for (CaseValue entry : own) {
      if (!used.test(entry.key())) {
        String remedy =
            CaseKeys.home(entry.key())
                .orElseGet(() -> NameMatcher.suggestion(entry.key(), CaseKeys.PARAMETERS));
        throw entry.error(
            "unknown key '%s'. %s A parameter of your own must be a number that a formula uses, with a name of letters and digits other than x, y, t and pi."
                .formatted(CaseValue.excerpt(entry.path()), remedy));
      }
    }
  }

  private Optional<BadInputException> fault(Map<String, Double> values) {
    List<String> buoyant =
        values.keySet().stream().filter(List.of("Ra", "Gr", "Ri")::contains).toList();
    boolean reynolds = values.containsKey("Re");
    boolean prandtl = values.containsKey("Pr");
    if (values.isEmpty()) {
      return Optional.of(error.apply("the case has no [parameters]. " + CHOICES));
    } else if (buoyant.size() > 1) {
      String cause =
          buoyant.contains("Ri") ? ", since both set the buoyancy" : ", which is Gr times Pr";
      return at(
          buoyant.get(1),
          "%s cannot go with %s%s. Give one of them."
              .formatted(buoyant.get(1), buoyant.get(0), cause));
    } else if (reynolds && values.size() == 2) {
      return at(
          "Re",
          "Re cannot go with %s alone. %s".formatted(prandtl ? "Pr" : buoyant.get(0), CHOICES));
    } else if (!reynolds && buoyant.contains("Ri")) {
      return at("Ri", "Ri needs Re and Pr. " + CHOICES);
    } else if (!reynolds && values.size() == 1) {
      String example = prandtl ? "Ra = 1e6" : "Pr = 0.71";
      return Optional.of(
          error.apply(
              "parameters.%s is missing. Add a line like %s under [parameters]."
                  .formatted(example.substring(0, 2), example)));
    }
    return Optional.empty();
  }

  private Optional<BadInputException> at(String name, String causeAndRemedy) {
    return table.get(name).map(value -> value.error(causeAndRemedy));
  }

  private static double number(String name, CaseValue value) {
    value.require(CaseLimits.checkSigned(name, value.number()));
    return value.number();
  }
}
