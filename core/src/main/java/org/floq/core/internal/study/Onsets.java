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

  /** Times that differ by less than this share of a period have one phase. */
  private static final double IN_PHASE = 1e-9;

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
      return inPhase(equations, start);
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

  /**
   * An orbit's phase counts from t = 0. A start that holds at another time is moved on to the next
   * whole number of the forcing's periods.
   */
  private static StartingGuess inPhase(Equations equations, StartingGuess start) {
    double from = equations.startTime();
    if (from == 0 || start.stored() != null || !equations.forced()) {
      return start;
    }
    double period = equations.forcingPeriod() > 0 ? equations.forcingPeriod() : start.period();
    double to = period > 0 ? period * Math.ceil(from / period - IN_PHASE) : from;
    if (to - from <= IN_PHASE * period) {
      return start;
    }
    double[] given = start.state();
    double[] state = (given != null ? given : equations.initialState()).clone();
    Integrators.startingAt(equations, from, state.clone(), period / FEWEST_STEPS)
        .follow(
            to,
            step -> {
              System.arraycopy(step.to(), 0, state, 0, state.length);
              return true;
            });
    return new StartingGuess(state, start.period(), null);
  }
}
