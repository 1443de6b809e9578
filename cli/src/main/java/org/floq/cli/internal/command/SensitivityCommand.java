package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.console.SensitivityText;
import org.floq.core.spi.Adjoints;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.AdjointMode;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.Sensitivities;
import org.floq.core.spi.study.SolverSettings;
import org.floq.report.spi.AdjointReport;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.ResultCollector;
import org.floq.runs.spi.store.RunRequest;
import org.floq.runs.spi.store.RunWriters;
import org.floq.runs.spi.store.SensitivityFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code floq sensitivity}. */
@Command(
    name = "sensitivity",
    description = {
      "Compute how a stored result moves with each parameter: its period, a mode's growth and frequency, and an event's threshold.",
      "With --out, the folder gets the adjoint mode, a flow's wavemaker, and an ODE's phase response."
    },
    footer = "%nExample:%n  floq sensitivity cavity-run/events/0-0001-1.h5 --out hopf-sensitivity")
final class SensitivityCommand implements Runnable {
  private static final int MOST_MODES = 40;

  @Parameters(paramLabel = "FILE.h5", description = "A point or an event of a run folder.")
  private Path file = Path.of("");

  @Option(
      names = "--mode",
      paramLabel = "K",
      description =
          "Which mode, from 1; a pair counts as one, and neutral ones not at all. By default an event's own, or else the first.")
  private @Nullable Integer mode;

  @Option(names = "--out", paramLabel = "DIR", description = "Keep the result in this run folder.")
  private @Nullable Path folder;

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public void run() {
    int number = mode == null ? 0 : OptionValues.within("--mode", mode, 1, MOST_MODES);
    StoredPoint stored = StoredPoint.read(file);
    Model model = stored.model();
    Spectrum known = stored.point().reported();
    double wavenumber = stored.summary().wavenumber();
    SolverSettings settings =
        SolverSettings.DEFAULT
            .withMultipliers(Adjoints.modesFor(number))
            .withSpanwise(wavenumber > 0 ? Wavenumbers.only(wavenumber) : null);
    MemoryCheck.require(stored.onItsMesh(), settings, stored.summary().isOrbit());
    Map<String, String> options = new TreeMap<>(stored.options());
    options.put("--mode", number == 0 ? "automatic" : Integer.toString(number));
    RunRequest request = new RunRequest("sensitivity", model.source(), settings, null, options);
    Console console = output.apply();
    try (ResultCollector collector =
        RunWriters.startIfKept(folder, request, model, console::warn)) {
      AtomicReference<Sensitivities> found = new AtomicReference<>();
      RunJournal journal =
          new RunJournal(
              request,
              collector,
              console,
              results ->
                  output.json()
                      ? collector.json()
                      : Console.printable(SensitivityText.of(results, found.get())));
      collector.reopen();
      journal.run(
          () -> {
            Point point =
                examined(stored.point(), usable(known, number) ? known : null, settings, journal);
            journal.progress("the adjoint", 1);
            Sensitivities sensitivities = Adjoints.of(point, number);
            journal.record(
                new Point(
                    new PointId(point.solution().isOrbit() ? 1 : 0, 0, 0),
                    point.solution(),
                    point.truncation(),
                    point.measures(),
                    point.reported(),
                    null,
                    null));
            sensitivities.warnings().forEach(journal::warn);
            collector.extend("sensitivity", SensitivityFiles.json(sensitivities));
            found.set(sensitivities);
            if (folder != null) {
              write(folder, point.solution(), sensitivities, model.source().isFlow(), console);
            }
          });
    }
  }

  /**
   * A stored spectrum serves if it has its vectors, and reaches beyond the mode that is asked for.
   */
  private static boolean usable(@Nullable Spectrum spectrum, int number) {
    return spectrum != null
        && spectrum.modes().stream().allMatch(one -> one.vector().length > 0)
        && spectrum.modes().stream().filter(one -> !one.neutral()).count() > Math.max(1, number);
  }

  private static Point examined(
      Point point, @Nullable Spectrum known, SolverSettings settings, Journal journal) {
    if (known != null && point.event() == null) {
      return point;
    }
    journal.progress("the modes", 0);
    return point.withSpectrum(Study.stability(point.solution(), settings)).withSpanwise(null);
  }

  private static void write(
      Path folder, Solution solution, Sensitivities found, boolean flow, Console console) {
    SensitivityFiles.write(folder, solution, found);
    AdjointMode shapes = found.shapes();
    if (shapes != null && flow) {
      AdjointReport.write(folder, solution, shapes);
    }
    console.note("The files are in " + folder + ".");
  }
}
