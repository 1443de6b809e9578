package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.console.PointText;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.SolverSettings;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.ResultCollector;
import org.floq.runs.spi.store.Results;
import org.floq.runs.spi.store.RunRequest;
import org.floq.runs.spi.store.RunStatus;
import org.floq.runs.spi.store.RunWriters;
import org.floq.runs.spi.store.TimeSeriesFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code floq simulate}. */
@Command(
    name = "simulate",
    description = {
      "Integrate in time.",
      "The series of an ODE's variables, or of a flow's measures, is printed as CSV. With --out it goes to"
          + " series.csv, and the last state is kept for --from."
    },
    footer =
        "%nExample:%n  floq simulate examples/cavity.toml --grid 64 --set Ra=3e6 --time 500 --out settled")
final class SimulateCommand implements Runnable {
  private static final int FLOW_ROWS = 2000;
  private static final int FLOW_ORDER = 3;
  private static final double MOST_STEPS = 1e10;

  @Mixin private ModelOptions modelOptions = new ModelOptions();

  @Option(
      names = "--time",
      paramLabel = "T",
      description = "For how long; by default an ODE's '@ total'.")
  private @Nullable Double time;

  @Option(
      names = "--step",
      paramLabel = "H",
      description = "A fixed time step. By default floq adapts it.")
  private @Nullable Double step;

  @Option(
      names = "--order",
      paramLabel = "2|3|4",
      description = "The order of a flow's time stepper (default 3).")
  private @Nullable Integer order;

  @Option(
      names = "--every",
      paramLabel = "DT",
      description =
          "A row at the first step from each multiple of DT. By default every step of an ODE, and T/2000 for a flow.")
  private @Nullable Double every;

  @Mixin private StateGuessOptions start = new StateGuessOptions();
  @Mixin private DisturbanceOptions disturbance = new DisturbanceOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Keep the series and the last state in this folder.")
  private @Nullable Path out;

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public void run() {
    Model model = modelOptions.load();
    if (model.source().space().accuracy().isPresent()) {
      throw new BadInputException(
          "--accuracy is for steady states, orbits and events; a simulation has no error bar. Give --degree, and compare two degrees.");
    }
    Simulation.Schedule schedule = schedule(model);
    MemoryCheck.require(model, SolverSettings.DEFAULT, false);
    InitialCondition guess = disturbance.applyTo(start.guess(model), model);
    Map<String, String> options = new LinkedHashMap<>(guess.options());
    options.put("--time", Spelling.exact(schedule.duration()));
    options.put("--step", step == null ? "automatic" : Spelling.exact(step));
    options.put("--order", Integer.toString(schedule.order()));
    options.put("--every", Spelling.exact(schedule.every()));
    RunRequest request =
        new RunRequest("simulate", model.source(), SolverSettings.DEFAULT, null, options)
            .withMultipliers(0);
    Console console = output.apply();
    if (model.accuracy().isPresent()) {
      console.warn(
          "The case has no [grid], so it is integrated on %s elements of degree %s, with no bound on their error. Compare with a higher --degree."
              .formatted(model.grid().orElseThrow(), model.elements().orElseThrow().degree()));
    }
    Simulation simulation = new Simulation(model, guess, schedule);
    Path folder = out;
    try (ResultCollector collector =
        RunWriters.startIfKept(folder, request, model, console::warn)) {
      RunJournal journal = new RunJournal(request, collector, console, output.format(this::text));
      journal.startWith(model.warnings(true));
      if (folder == null) {
        journal.run(() -> simulation.print(journal, output.json() ? row -> {} : console::stream));
        return;
      }
      if (collector.finished() && !TimeSeriesFile.isComplete(folder)) {
        collector.end(RunStatus.STOPPED);
      }
      journal.run(() -> simulation.store(journal, collector, folder));
    }
  }

  private Simulation.Schedule schedule(Model model) {
    boolean ode = model.grid().isEmpty();
    if (time == null && model.defaultDuration().isEmpty()) {
      throw new BadInputException("For how long should it run? Give --time T.");
    }
    double duration =
        time != null
            ? OptionValues.positive("--time", time)
            : model.defaultDuration().getAsDouble();
    if (step != null && duration / OptionValues.positive("--step", step) > MOST_STEPS) {
      throw new BadInputException(
          "--time and --step ask for more than 1e10 steps. Take a longer step.");
    }
    if (ode && order != null) {
      throw new BadInputException(
          "--order is for flows; ODEs are integrated at order 4. Leave it out.");
    }
    return new Simulation.Schedule(
        duration,
        step == null ? 0 : step,
        order != null ? OptionValues.within("--order", order, 2, 4) : ode ? 4 : FLOW_ORDER,
        every != null ? OptionValues.positive("--every", every) : ode ? 0 : duration / FLOW_ROWS);
  }

  private String text(Results results) {
    if (out == null || results.status() != RunStatus.FINISHED) {
      return "";
    }
    Path state = out.resolve(results.points().get(0).file());
    return "%sThe series is in %s, and the last state in %s.\n"
        .formatted(PointText.of(results), TimeSeriesFile.path(out), state);
  }
}
