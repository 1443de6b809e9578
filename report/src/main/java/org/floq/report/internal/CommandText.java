package org.floq.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.runs.spi.model.ModelSource;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.RunRequest;

/**
 * A run's command line, as a shell takes it. It is spelled from the stored request, so it holds
 * what the case file filled in, and leaves out defaults and the options that only direct output.
 */
final class CommandText {
  /** A run knows its event by its contents, and not by the name of its file. */
  private static final String EVENT_FILE = "EVENT.h5";

  private final List<String> words = new ArrayList<>(List.of("floq"));

  private CommandText() {}

  /**
   * {@code solved} is the parameter that a curve solves for, which its event has set; else empty.
   */
  static String of(RunRequest request, String solved) {
    var text = new CommandText();
    text.words.add(request.command());
    if (request.command().equals("sensitivity")) {
      text.words.add("FILE.h5");
      text.option("--mode", request.options().getOrDefault("--mode", ""));
      return String.join(" ", text.words);
    }
    text.words.add(request.isCurve() ? EVENT_FILE : quoted(request.model().name()));
    text.model(request.model(), solved);
    ContinuationPlan plan = request.plan();
    if (plan != null) {
      text.plan(plan);
    }
    request.options().entrySet().stream()
        .filter(option -> option.getKey().startsWith("-"))
        .forEach(option -> text.option(option.getKey(), option.getValue()));
    if (!request.command().equals("simulate")) {
      text.settings(request.settings());
    }
    if (request.command().equals("simulate") && !request.model().isFlow()) {
      // An ODE's order is stored, but cannot be asked for.
      text.words.removeIf(word -> word.startsWith("--order "));
    }
    return String.join(" ", text.words);
  }

  private void model(ModelSource model, String solved) {
    model.changes().entrySet().stream()
        .filter(change -> !change.getKey().equals(solved))
        .forEach(
            change -> option("--set", change.getKey() + "=" + Spelling.exact(change.getValue())));
    model.space().grid().ifPresent(grid -> option("--grid", grid.nx() + "x" + grid.ny()));
    model.space().degree().ifPresent(degree -> number("--degree", degree, 0));
    model.space().accuracy().ifPresent(accuracy -> number("--accuracy", accuracy, 0));
  }

  private void plan(ContinuationPlan plan) {
    option("--vary", plan.parameter());
    option("--range", Spelling.range(plan));
    option("--at", plan.at().stream().map(Spelling::exact).collect(Collectors.joining(",")));
    if (plan.hopf() != 1) {
      option("--hopf", Spelling.hopf(plan.hopf()));
    }
    number("--switch", plan.generations(), 0);
    number("--max-points", plan.maxPoints(), ContinuationPlan.DEFAULT_MAX_POINTS);
    number("--max-step", plan.maxStep(), 0);
  }

  private void settings(SolverSettings settings) {
    SolverSettings usual = SolverSettings.DEFAULT;
    SchemeFamily family = settings.family();
    if (family != null) {
      option("--scheme", Spelling.of(family));
    }
    number("-n", settings.resolution(), 0);
    number("--tolerance", settings.tolerance(), 0);
    if (settings.collocation() != usual.collocation()) {
      option("--collocation", Spelling.of(settings.collocation()));
    }
    if (settings.phase() != usual.phase()) {
      option("--phase", Spelling.of(settings.phase()));
    }
    Wavenumbers spanwise = settings.spanwise();
    if (spanwise != null) {
      option("--spanwise", Spelling.wavenumbers(spanwise));
    }
    number("--multipliers", settings.multipliers(), usual.multipliers());
  }

  private void number(String name, double value, double usual) {
    if (value != usual) {
      option(name, Spelling.exact(value));
    }
  }

  private void option(String name, String value) {
    boolean unasked =
        value.isEmpty()
            || value.equals("automatic")
            || (name.equals("--every") && value.equals("0"));
    if (!unasked) {
      boolean joined = name.equals("--range") || value.startsWith("-");
      words.add(name + (joined ? "=" : " ") + quoted(value));
    }
  }

  private static String quoted(String word) {
    return word.matches("[\\w.,:=+/-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
