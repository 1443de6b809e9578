package org.floq.core.internal.study;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.floq.core.internal.integration.InitialGuesses;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.solve.SteadySolver;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.StartingGuess;
import org.floq.krylov.ConvergenceException;

/** Finds one steady state from whatever the user knows. */
public final class SteadyStateSearch {
  private SteadyStateSearch() {}

  public static Solution find(Equations equations, StartingGuess start) {
    if (equations.forced()) {
      throw new BadInputException(
          "The equations depend on t, so they have no steady state. Seek an orbit, with --period.");
    }
    Solution guess = startingPoint(equations, start);
    try {
      return start.state() == null && start.stored() == null
          ? preferPositive(guess, fromRest(equations))
          : SteadySolver.solve(guess);
    } catch (ConvergenceException e) {
      try {
        return afterTransient(guess);
      } catch (ConvergenceException again) {
        throw new ConvergenceException(
            "No steady state was found. "
                + e.getMessage()
                + (String.valueOf(e.getMessage()).endsWith(".")
                    ? ""
                    : ". Try a start nearer to it."),
            again);
      }
    }
  }

  /** The steady state that the motion from a guess comes to, or circles. */
  private static Solution afterTransient(Solution guess) {
    return SteadySolver.solve(
        Solution.steady(guess.equations(), InitialGuesses.rest(guess.equations(), guess.slices())));
  }

  /**
   * Positive initial values are often concentrations. Newton's method may jump from them to a
   * negative root, which the motion never nears.
   */
  private static Solution preferPositive(Solution initial, Solution found) {
    boolean positive = Arrays.stream(initial.slices()).allMatch(value -> value > 0);
    if (!(SolverStrategy.of(initial).affordsTrials() && positive && negative(found, initial))) {
      return found;
    }
    try {
      Solution other = afterTransient(initial);
      return negative(other, initial) ? found : other;
    } catch (ConvergenceException noOther) {
      return found;
    }
  }

  private static boolean negative(Solution state, Solution units) {
    return IntStream.range(0, state.slices().length)
        .anyMatch(i -> state.slices()[i] < -1e-6 * units.slices()[i]);
  }

  /** The state that a start gives, as a guess in the system, or in its whole form if need be. */
  static Solution startingPoint(Equations equations, StartingGuess start) {
    double[] state = start.state();
    Solution stored = start.stored();
    if (state != null || stored == null) {
      return Solution.steady(equations, state != null ? state : equations.initialState());
    }
    return GridTransfer.to(equations, Solution.steady(stored.equations(), stored.at(0)));
  }

  /** The steady state that the system's own start leads to, by way of coarser grids. */
  public static Solution fromRest(Equations equations) {
    Optional<Equations> coarser = equations.coarser();
    try {
      if (coarser.isPresent()) {
        return SteadySolver.solve(GridTransfer.to(equations, fromRest(coarser.get())));
      }
    } catch (ConvergenceException tooCoarse) {
      return Homotopy.fromRest(equations);
    }
    return Homotopy.fromRest(equations);
  }
}
