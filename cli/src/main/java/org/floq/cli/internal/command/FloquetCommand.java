package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.floq.core.spi.Study;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.study.StartingGuess;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.RunRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code floq floquet}. */
@Command(
    name = "floquet",
    description = {
      "Compute the multipliers of a stored orbit, or the eigenvalues of a steady state.",
      "With a scheme, the orbit is first solved again in it. The file is left as it is."
    },
    footer = "%nExample:%n  floq floquet cavity-run/orbits/1-0012.h5 --scheme chebyshev -n 49")
final class FloquetCommand implements Runnable {
  @Parameters(paramLabel = "FILE.h5", description = "A point of a run folder.")
  private Path file = Path.of("");

  @Mixin private SchemeOptions scheme = new SchemeOptions();
  @Mixin private SpanwiseOption spanwise = new SpanwiseOption();

  @Mixin private PointOutputOptions output = new PointOutputOptions();

  @Override
  public void run() {
    StoredPoint stored = StoredPoint.read(file);
    Point point = stored.point();
    Solution solution = point.solution();
    if (scheme.given() && !solution.isOrbit()) {
      throw new BadInputException(
          file + " is a steady state, which has no time scheme. Leave out the scheme's options.");
    }
    SolverSettings settings = spanwise.applyTo(scheme.settings(solution.layout().family()));
    Model model = stored.model();
    Map<String, String> options = stored.options();
    if (!stored.summary().onElements() && settings.spanwise() != null) {
      solveOnElements(spanwise.onElements(model), solution, settings, options);
      return;
    }
    MemoryCheck.require(stored.onItsMesh(), settings, solution.isOrbit());
    RunRequest request = new RunRequest("floquet", model.source(), settings, null, options);
    output.run(request, model, List.of(), journal -> examine(point, settings, journal));
  }

  /** A result on finite volumes has no spanwise modes, but is a good guess at one that has. */
  private void solveOnElements(
      Model asked, Solution solution, SolverSettings settings, Map<String, String> options) {
    Model model = MemoryCheck.fitted(asked, settings, solution.isOrbit());
    boolean half = solution.equations().stateSector().symmetry() != SymmetryClass.NONE;
    StartingGuess start = new StartingGuess(null, 0, solution);
    Studies studies =
        new Studies(
            model,
            new InitialCondition(half ? model.smallest() : model.equations(), start, 0, options),
            settings);
    output.run(
        new RunRequest("floquet", model.source(), settings, null, options),
        model,
        spanwise.notes(),
        solution.isOrbit() ? journal -> studies.orbit(null, journal) : studies::steady);
  }

  private void examine(Point point, SolverSettings settings, Journal journal) {
    Solution solution = point.solution();
    if (scheme.given()) {
      double period = solution.equations().forced() ? solution.period() : 0;
      Study.orbit(
          solution.equations(), new StartingGuess(null, period, solution), null, settings, journal);
      return;
    }
    journal.progress("Examining stability", 0);
    Study.conserved(solution).ifPresent(journal::warn);
    PointId id = new PointId(solution.isOrbit() ? 1 : 0, 0, 0);
    Spectrum spectrum = settings.multipliers() == 0 ? null : Study.stability(solution, settings);
    journal.record(
        new Point(id, solution, point.truncation(), point.measures(), spectrum, null, null));
  }
}
