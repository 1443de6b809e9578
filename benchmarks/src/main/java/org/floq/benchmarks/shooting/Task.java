package org.floq.benchmarks.shooting;

import java.util.List;
import org.floq.benchmarks.Cavity;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.study.StartingGuess;

/**
 * To get from the cavity's orbit at one Rayleigh number to that at another.
 *
 * @param steadyAt a Rayleigh number below the Hopf point at which the orbits are born
 */
record Task(int grid, double steadyAt, double from, double to) {
  /** A small task, for warming up and for tests. */
  static final Task SMALL = new Task(32, 1.7e6, 2e6, 2.1e6);

  /** A truncation error some hundred times below floq's default. */
  private static final double TIGHT = 1e-6;

  static Task onGrid(int grid) {
    return new Task(grid, 2e6, 4.5e6, 5e6);
  }

  /** On half the domain, and made afresh, so that no run inherits the orderings of another. */
  Equations equations(double rayleigh) {
    return Cavity.equations(grid, rayleigh);
  }

  /** The orbit to start from. */
  Solution known() {
    ContinuationPlan plan =
        new ContinuationPlan(
            "Ra", steadyAt, to, List.of(), 1, 0, ContinuationPlan.DEFAULT_MAX_POINTS, 0);
    SolverSettings settings = SolverSettings.DEFAULT.withMultipliers(0);
    return Study.orbit(equations(from), StartingGuess.NONE, plan, settings, new Stopwatch())
        .solution();
  }

  /** floq's tightly converged answer, by which both sides are judged. */
  Answer exact(Solution known) {
    SolverSettings usual = SolverSettings.DEFAULT;
    SolverSettings tight =
        new SolverSettings(null, 0, usual.collocation(), usual.phase(), TIGHT, Answer.MULTIPLIERS);
    return Answer.of(
        Study.orbit(
            equations(to), new StartingGuess(null, 0, known), null, tight, new Stopwatch()));
  }
}
