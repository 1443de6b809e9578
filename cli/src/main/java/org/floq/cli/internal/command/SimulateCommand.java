package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.console.PointText;
import org.floq.cli.internal.model.Model;
import org.floq.cli.internal.model.OdeFileModel;
import org.floq.cli.internal.result.Labels;
import org.floq.cli.internal.result.Results;
import org.floq.cli.internal.result.Status;
import org.floq.cli.internal.store.Ledger;
import org.floq.cli.internal.store.Request;
import org.floq.cli.internal.store.Runs;
import org.floq.cli.internal.store.Series;
import org.floq.core.InputException;
import org.floq.core.internal.study.Settings;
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

  @Mixin private StateOptions start = new StateOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Keep the series and the last state in this folder.")
  private @Nullable Path out;

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public void run() {
    Model model = modelOptions.load();
    Simulation.Schedule schedule = schedule(model);
    Memory.require(model, Settings.DEFAULT, false);
    Guess guess = start.guess(model);
    Map<String, String> options = new LinkedHashMap<>(guess.options());
    options.put("--time", Labels.exact(schedule.duration()));
    options.put("--step", step == null ? "automatic" : Labels.exact(step));
    options.put("--order", Integer.toString(schedule.order()));
    options.put("--every", Labels.exact(schedule.every()));
    Request request =
        new Request("simulate", model.source(), Settings.DEFAULT, null, options).withMultipliers(0);
    Console console = output.apply();
    Simulation simulation = new Simulation(model, guess, schedule);
    Path folder = out;
    try (Ledger ledger =
        folder == null ? new Ledger(0) : Runs.start(folder, request, model, console::warn)) {
      Session session =
          new Session(request, ledger, console, Session.format(output.json(), this::text));
      if (folder == null) {
        session.run(
            journal -> simulation.print(journal, output.json() ? row -> {} : console::stream));
        return;
      }
      if (ledger.finished() && !Series.isComplete(folder)) {
        ledger.end(Status.STOPPED);
      }
      session.run(journal -> simulation.store(journal, ledger, folder));
    }
  }

  private Simulation.Schedule schedule(Model model) {
    boolean ode = model instanceof OdeFileModel;
    OptionalDouble total =
        model instanceof OdeFileModel file
            ? file.equations().option("total")
            : OptionalDouble.empty();
    double duration =
        time != null
            ? Values.positive("--time", time)
            : total.orElseThrow(
                () -> new InputException("For how long should it run? Give --time T."));
    if (step != null && duration / Values.positive("--step", step) > MOST_STEPS) {
      throw new InputException(
          "--time and --step ask for more than 1e10 steps. Take a longer step.");
    }
    if (ode && order != null) {
      throw new InputException(
          "--order is for flows; ODEs are integrated at order 4. Leave it out.");
    }
    return new Simulation.Schedule(
        duration,
        step == null ? 0 : step,
        order != null ? Values.within("--order", order, 2, 4) : ode ? 4 : FLOW_ORDER,
        every != null ? Values.positive("--every", every) : ode ? 0 : duration / FLOW_ROWS);
  }

  private String text(Results results) {
    if (out == null || results.status() != Status.FINISHED) {
      return "";
    }
    return PointText.of(results)
        + "The series is in "
        + Series.path(out)
        + ", and the last state in "
        + out.resolve(results.points().get(0).file())
        + ".\n";
  }
}
