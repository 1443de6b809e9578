package org.floq.cli.internal.command;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.floq.cavity.spi.ContinuationDefaults;
import org.floq.core.spi.Study;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.NameMatcher;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.CurveMark;
import org.floq.core.spi.study.Event;
import org.floq.runs.spi.model.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The parameter to vary and its range. A case's [continuation] table fills in what is not given.
 */
final class RangeOptions {
  private static final int MOST_POINTS = 1_000_000;

  @Option(
      names = "--vary",
      paramLabel = "NAME",
      description = "The parameter to vary; in a conservative ODE also period, or a conserved aux.")
  private @Nullable String vary;

  @Option(
      names = "--range",
      paramLabel = "A:B",
      description = "From A towards B; either may be the larger.")
  private @Nullable String range;

  @Option(
      names = "--hopf",
      paramLabel = "K|all",
      description = "The Hopf point whose orbits to follow, counted from A (default 1).")
  private @Nullable String hopf;

  @Option(
      names = "--max-points",
      paramLabel = "N",
      description = "The most points on one branch (default ${DEFAULT-VALUE}).")
  private int maxPoints = ContinuationPlan.DEFAULT_MAX_POINTS;

  @Option(
      names = "--max-step",
      paramLabel = "H",
      description = "The longest step in the parameter. By default floq chooses.")
  private @Nullable Double maxStep;

  /** The model in terms of the parameter to vary. */
  Model restate(Model model) {
    return vary == null ? model : model.varying(vary);
  }

  /** Whether the options or the case ask for a range at all. */
  boolean given(Model model) {
    return vary != null
        || range != null
        || hopf != null
        || !model.continuationDefaults().range().isEmpty();
  }

  /** The plan, with the case's values to land on and no switching of branches. */
  ContinuationPlan plan(Model model) {
    ContinuationDefaults stated = model.continuationDefaults();
    Optional<String> label = label(model);
    String name = label.orElseGet(() -> parameter(model));
    ContinuationDefaults defaults =
        Optional.of(name).equals(stated.parameter()) ? stated : ContinuationDefaults.NONE;
    List<Double> ends = range == null ? defaults.range() : ends(range);
    if (ends.isEmpty()) {
      throw new BadInputException("Over which values should " + name + " vary? Give --range=A:B.");
    }
    if (label.equals(Optional.of(Study.PERIOD)) && ends.stream().anyMatch(end -> end <= 0)) {
      throw new BadInputException("--range: a period must be positive.");
    }
    for (double end : label.isPresent() ? List.<Double>of() : ends) {
      try {
        Study.checkEnd(model.equations(), name, end);
      } catch (BadInputException e) {
        throw new BadInputException("--range: " + e.getMessage(), e);
      }
    }
    return new ContinuationPlan(
        name,
        ends.get(0),
        ends.get(1),
        defaults.at().stream().filter(value -> between(value, ends.get(0), ends.get(1))).toList(),
        hopf == null ? defaults.hopf().orElse(1) : hopfNumber(hopf),
        0,
        OptionValues.within("--max-points", maxPoints, 2, MOST_POINTS),
        maxStep == null ? 0 : OptionValues.positive("--max-step", maxStep));
  }

  /**
   * The plan of the curve through an event, whose second parameter may be a spanwise mode's
   * wavenumber.
   */
  ContinuationPlan curvePlan(Model model, Event event) {
    Set<String> known = new LinkedHashSet<>(model.parameters().keySet());
    if (event.isSpanwise()) {
      known.add(CurveMark.WAVENUMBER);
    }
    if (hopf != null) {
      throw new BadInputException(
          "--hopf is for branches. The file names the event, so leave it out.");
    }
    if (vary == null) {
      known.remove(event.parameter());
      throw new BadInputException(
          known.isEmpty()
              ? model.source().name() + " has no second parameter to vary."
              : "In which second parameter should the event be followed? Give --vary with one of "
                  + String.join(", ", known.stream().limit(8).toList())
                  + ".");
    }
    String name = OptionValues.name("--vary", vary, model, "parameter", known);
    if (range == null) {
      throw new BadInputException("Over which values should " + name + " vary? Give --range=A:B.");
    }
    List<Double> ends = ends(range);
    return new ContinuationPlan(
        name,
        ends.get(0),
        ends.get(1),
        List.of(),
        1,
        0,
        OptionValues.within("--max-points", maxPoints, 2, MOST_POINTS),
        maxStep == null ? 0 : OptionValues.positive("--max-step", maxStep));
  }

  static boolean between(double value, double a, double b) {
    return value >= Math.min(a, b) && value <= Math.max(a, b);
  }

  /** The period or an aux quantity, if the family of a conservative ODE is to be followed in it. */
  private Optional<String> label(Model model) {
    String asked = vary;
    if (asked == null
        || model.variables().isEmpty()
        || NameMatcher.match(asked, model.parameters().keySet()).isPresent()) {
      return Optional.empty();
    }
    Set<String> labels =
        new LinkedHashSet<>(model.valuesAt(0, model.equations().initialState()).keySet());
    model.variables().forEach(labels::remove);
    labels.add(Study.PERIOD);
    Optional<String> label = NameMatcher.match(asked, labels);
    if (label.isEmpty() && asked.equalsIgnoreCase("energy")) {
      throw new BadInputException(
          "--vary: "
              + model.source().name()
              + " does not define the energy. Add a line such as"
              + " 'aux energy=p^2/2-cos(q)', or follow the family with --vary period.");
    }
    return label;
  }

  private String parameter(Model model) {
    Set<String> known = model.parameters().keySet();
    String file = model.source().name();
    String asked = vary != null ? vary : model.continuationDefaults().parameter().orElse(null);
    if (known.isEmpty()) {
      throw new BadInputException(
          file + " has no parameter to vary. Declare one with a line like 'par a=1'.");
    }
    if (asked == null) {
      String some =
          String.join(", ", known.stream().limit(8).toList()) + (known.size() > 8 ? ", ..." : "");
      throw new BadInputException(
          "Which parameter should vary? Give --vary with one of " + some + ".");
    }
    return OptionValues.name("--vary", asked, model, "parameter", known);
  }

  private static List<Double> ends(String text) {
    String[] parts = text.split(":", -1);
    if (parts.length != 2) {
      throw new BadInputException(
          "--range: '" + text + "' is not of the form A:B, as in --range=2e6:7e6.");
    }
    double from = OptionValues.number("--range", parts[0]);
    double to = OptionValues.number("--range", parts[1]);
    if (from == to) {
      throw new BadInputException("--range starts where it ends. Give two different values.");
    }
    return List.of(from, to);
  }

  private static int hopfNumber(String text) {
    if (text.equalsIgnoreCase("all")) {
      return ContinuationPlan.EVERY_HOPF;
    }
    if (!text.matches("[1-9]\\d{0,5}")) {
      throw new BadInputException(
          "--hopf must be a whole number from 1 up, or all, not '" + text + "'.");
    }
    return Integer.parseInt(text);
  }
}
