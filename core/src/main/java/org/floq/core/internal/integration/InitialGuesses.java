package org.floq.core.internal.integration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.floq.core.internal.integration.PoincareSection.Return;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.ConvergenceException;

/** Guesses for Newton's method, from following the motion. */
public final class InitialGuesses {
  /** By what factor a rough period may be off. */
  private static final double SLACK = 1.5;

  private static final int MOST_GUESSES = 4;

  private InitialGuesses() {}

  /**
   * The orbit on which the motion from a start settles, over its least period.
   *
   * @param forcingPeriod 0 for an autonomous system
   * @param timeHint a time for which the user would integrate, or 0; it only adds patience
   * @throws ConvergenceException naming what was seen instead: a fixed point, chaos or a blow-up
   */
  public static Solution orbit(
      Equations equations, double[] start, double forcingPeriod, double timeHint) {
    return new PeriodicityDetector(equations, start, forcingPeriod, timeHint).orbit();
  }

  /**
   * Guesses, best first, at an orbit near a point, stable or not. Each has phase 0 at the point. In
   * a forced system the period is kept as given.
   *
   * @throws ConvergenceException if the motion blows up too soon to suggest any
   */
  public static List<Solution> through(Equations equations, double[] point, double period) {
    boolean cheap = SolverStrategy.of(equations).affordsTrials();
    record Option(TrialPeriod trial, Return end) {}
    List<Option> options = new ArrayList<>();
    // An orbit that repels in every direction attracts when time runs backwards.
    for (double time : cheap ? List.of(period, -period) : List.of(period)) {
      if (options.stream().noneMatch(option -> option.end.distance() < 0.01)) {
        TrialPeriod trial = new TrialPeriod(equations, point, time, SLACK);
        trial.returns().forEach(end -> options.add(new Option(trial, end)));
      }
    }
    if (options.isEmpty()) {
      throw new ConvergenceException(
          "The motion from the start blows up within the period. Give a start nearer the orbit.");
    }
    options.sort(
        Comparator.comparingDouble(
            o -> o.end.distance() + Math.abs(Math.log(o.end.time() / period)) / 4));
    return options.stream()
        .limit(cheap ? MOST_GUESSES : 1)
        .map(option -> option.trial.close(option.end.time()))
        .toList();
  }

  /** A guess at a steady state, for when Newton's method fails from the start itself. */
  public static double[] rest(Equations equations, double[] start) {
    boolean cheap = SolverStrategy.of(equations).affordsTrials();
    return PseudoTransient.relax(equations, cheap ? PseudoTransient.mean(equations, start) : start);
  }
}
