package org.floq.core.internal.solve;

import java.util.Map;
import java.util.Optional;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.krylov.ConvergenceException;

/** Finds steady states, from a guess or from nothing. */
public final class SteadySolver {
  /** Steady states are cheap, so they are solved nearly to rounding. */
  public static final double TOLERANCE = 1e-13;

  /** The steps towards a hard parameter value, as the logarithm of a ratio. */
  private static final double FIRST_STRIDE = 1.2;

  private static final double LEAST_STRIDE = 1e-3;

  private SteadySolver() {}

  /** The steady state near a guess, by the damped Newton method. */
  public static Solution solve(Solution guess) {
    return Corrector.of(guess, PhaseConstraint.INTEGRAL).solve(Newton.global(TOLERANCE));
  }

  /** The steady state that the system's own start leads to. */
  public static Solution find(Equations equations) {
    Optional<Equations> coarser = equations.coarser();
    if (coarser.isEmpty()) {
      return fromRest(equations);
    }
    try {
      return solve(GridTransfer.to(equations, find(coarser.get())));
    } catch (ConvergenceException tooCoarse) {
      return fromRest(equations);
    }
  }

  private static Solution fromRest(Equations equations) {
    Map.Entry<String, Double> easy = equations.easyParameter().orElse(null);
    Solution start = Solution.steady(equations, equations.initialState());
    if (easy == null || start.parameter(easy.getKey()) <= easy.getValue()) {
      return solve(start);
    }
    String name = easy.getKey();
    double goal = start.parameter(name);
    Solution reached =
        solve(Solution.steady(equations.with(name, easy.getValue()), start.slices()));
    double stride = FIRST_STRIDE;
    while (reached.parameter(name) < goal) {
      double next = Math.min(goal, reached.parameter(name) * Math.exp(stride));
      Solution guess = Solution.steady(equations.with(name, next), reached.slices());
      try {
        reached =
            Corrector.of(guess, PhaseConstraint.INTEGRAL)
                .solve(Newton.local(next == goal ? TOLERANCE : 1e-4));
        stride *= 1.2;
      } catch (ConvergenceException e) {
        stride /= 2.5;
        if (stride < LEAST_STRIDE) {
          throw new ConvergenceException(
              e.getMessage()
                  + ", on the way from rest, at "
                  + GridTransfer.describe(name, next)
                  + ". The steady state may turn back there, or need a finer grid",
              e);
        }
      }
    }
    return reached;
  }
}
