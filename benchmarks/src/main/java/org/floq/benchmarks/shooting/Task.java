package org.floq.benchmarks.shooting;

import java.util.List;
import org.floq.benchmarks.Cavity;
import org.floq.core.internal.model.Equations;
import org.floq.core.internal.study.Plan;
import org.floq.core.internal.study.Settings;
import org.floq.core.internal.study.Start;
import org.floq.core.internal.study.Study;
import org.floq.core.internal.time.Solution;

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
    Plan plan = new Plan("Ra", steadyAt, to, List.of(), 1, 0, Plan.DEFAULT_MAX_POINTS, 0);
    Settings settings = Settings.DEFAULT.withMultipliers(0);
    return Study.orbit(equations(from), Start.NONE, plan, settings, new Stopwatch()).solution();
  }

  /** floq's tightly converged answer, by which both sides are judged. */
  Answer exact(Solution known) {
    Settings usual = Settings.DEFAULT;
    Settings tight =
        new Settings(null, 0, usual.collocation(), usual.phase(), TIGHT, Answer.MULTIPLIERS);
    return Answer.of(
        Study.orbit(equations(to), new Start(null, 0, known), null, tight, new Stopwatch()));
  }
}
