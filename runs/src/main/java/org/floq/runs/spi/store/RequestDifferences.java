package org.floq.runs.spi.store;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.Spelling;

/**
 * The differences that keep a request from resuming the run in a folder. Only changes that leave
 * every stored point valid are allowed: a longer range, more points, another accuracy, and
 * multipliers where there were none.
 */
final class RequestDifferences {
  private static final String AUTOMATIC = "automatic";

  private final List<String> found = new ArrayList<>();

  private RequestDifferences() {}

  /** A phrase for each difference, such as "Pr is 0.71 there and 0.7 here". */
  static List<String> between(RunRequest stored, RunRequest asked, Model model) {
    RequestDifferences differences = new RequestDifferences();
    differences.compare("the command", stored.command(), asked.command());
    if (stored.model().isFlow() != asked.model().isFlow()) {
      differences.compare("the model", stored.model().name(), asked.model().name());
    }
    if (differences.found.isEmpty()) {
      if (!stored.model().equals(asked.model())) {
        differences.compareModels(stored.model().load(), model);
      }
      differences.compare(options(stored), options(asked));
      differences.compareExtendable(stored, asked);
    }
    return differences.found;
  }

  /** A mesh that floq chooses has no keys to compare with those of a given grid. */
  private void compareModels(Model stored, Model asked) {
    if (stored.accuracy().isPresent() == asked.accuracy().isPresent()) {
      compare(stored.identity(), asked.identity());
    } else {
      compare("--accuracy", accuracy(stored), accuracy(asked));
    }
  }

  private static String accuracy(Model model) {
    OptionalDouble accuracy = model.accuracy();
    return accuracy.isPresent() ? Spelling.exact(accuracy.getAsDouble()) : "not given";
  }

  private static Map<String, String> options(RunRequest request) {
    SolverSettings settings = request.settings();
    SchemeFamily family = settings.family();
    Map<String, String> options = new LinkedHashMap<>(request.options());
    options.put("--scheme", family == null ? AUTOMATIC : Spelling.of(family));
    options.put("-n", orAutomatic(settings.resolution()));
    options.put("--collocation", Spelling.of(settings.collocation()));
    options.put("--phase", Spelling.of(settings.phase()));
    options.put("--tolerance", orAutomatic(settings.tolerance()));
    Wavenumbers spanwise = settings.spanwise();
    if (spanwise != null) {
      options.put("--spanwise", Spelling.wavenumbers(spanwise));
    }
    ContinuationPlan plan = request.plan();
    if (plan != null) {
      options.put("--vary", plan.parameter());
      options.put("--hopf", Spelling.hopf(plan.hopf()));
      options.put("--switch", Integer.toString(plan.generations()));
      options.put("--max-step", orAutomatic(plan.maxStep()));
    }
    return options;
  }

  /** Compares what may grow from one pass to the next, and objects to any other change. */
  private void compareExtendable(RunRequest stored, RunRequest asked) {
    int had = stored.settings().multipliers();
    int wanted = asked.settings().multipliers();
    // A curve's special points are found from the multipliers as it goes, and cannot be added
    // later.
    if ((had > 0 && wanted > 0) || stored.isCurve()) {
      compare("--multipliers", Integer.toString(had), Integer.toString(wanted));
    }
    ContinuationPlan old = stored.plan();
    ContinuationPlan plan = asked.plan();
    if (old == null || plan == null) {
      return;
    }
    double direction = Math.signum(old.to() - old.from());
    boolean earlier = stored.isCurve() && direction * (plan.from() - old.from()) < 0;
    if ((plan.from() != old.from() && !earlier) || direction * (plan.to() - old.to()) < 0) {
      compare("--range", Spelling.range(old), Spelling.range(plan));
    } else {
      compare("--at", atValues(old, old), atValues(plan, old));
    }
    if (plan.maxPoints() < old.maxPoints()) {
      compare("--max-points", orAutomatic(old.maxPoints()), orAutomatic(plan.maxPoints()));
    }
  }

  /** The values to land on inside an earlier range, whose ends were landed on in any case. */
  private static String atValues(ContinuationPlan plan, ContinuationPlan old) {
    String values =
        plan.at().stream()
            .filter(value -> (value - old.from()) * (old.to() - value) > 0)
            .sorted()
            .distinct()
            .map(Spelling::exact)
            .collect(Collectors.joining(","));
    return values.isEmpty() ? "not given" : values;
  }

  private void compare(Map<String, String> stored, Map<String, String> asked) {
    Set<String> names = new LinkedHashSet<>(stored.keySet());
    names.addAll(asked.keySet());
    for (String name : names) {
      compare(name, stored.getOrDefault(name, "not given"), asked.getOrDefault(name, "not given"));
    }
  }

  private void compare(String name, String stored, String asked) {
    if (!stored.equals(asked)) {
      found.add(
          "%s is %s there and %s here"
              .formatted(name, Spelling.abridged(stored), Spelling.abridged(asked)));
    }
  }

  private static String orAutomatic(double value) {
    return value == 0 ? AUTOMATIC : Spelling.exact(value);
  }
}
