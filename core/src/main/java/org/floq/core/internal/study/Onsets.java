package org.floq.core.internal.study;

import org.floq.core.internal.integration.Integrators;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Onset;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.StartingGuess;
import org.floq.krylov.ConvergenceException;

/** Deals with the steps and transients in time that come before a system's long-term form. */
public final class Onsets {
  /** Steps through the onset at the least, so that short pulses are seen. */
  private static final int FEWEST_STEPS = 1000;

  /** A motion that has run this long is on its attractor, and may as well go on from there. */
  private static final int MOST_STEPS = 300_000;

  private Onsets() {}

  /** Tells the user if the results hold only after some time. */
  public static void announce(Equations equations, Journal journal) {
    equations
        .onset()
        .filter(onset -> onset.end() > onset.equations().startTime())
        .map(onset -> GridTransfer.describe("t", onset.end()))
        .map(end -> "A step or transient lasts until " + end + ". The results hold after it.")
        .ifPresent(journal::warn);
  }

  /**
   * The start, moved to where its motion is when the long-term form takes over: a pulse may decide
   * where it settles. A stored result, or a point with a period, is near its goal already.
   */
  public static StartingGuess passed(Equations equations, StartingGuess start, Journal journal) {
    Onset onset = equations.onset().orElse(null);
    double[] given = start.state();
    boolean near = start.stored() != null || (given != null && start.period() > 0);
    if (near || onset == null || onset.handover() <= equations.startTime()) {
      return start;
    }
    double from = equations.startTime();
    double[] state = given != null ? given.clone() : equations.initialState();
    double longest = (onset.handover() - from) / FEWEST_STEPS;
    int[] steps = {0};
    try {
      Integrators.startingAt(onset.equations(), from, state.clone(), longest)
          .follow(
              onset.handover(),
              step -> {
                System.arraycopy(step.to(), 0, state, 0, state.length);
                return ++steps[0] < MOST_STEPS;
              });
    } catch (ConvergenceException blowUp) {
      // The start may still be a good guess at an unstable solution.
      journal.warn("The motion through the transient is left out. " + blowUp.getMessage());
      return start;
    }
    return new StartingGuess(state, start.period(), null);
  }
}
