package org.floq.core.internal.integration;

import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Workers;

/**
 * The linearly implicit backward difference formula of one order and step h. With y the
 * extrapolation of the last states to the new time, the new state is y + δ, where
 *
 * <pre>(α₀ M / h − L) δ = f(t, y) − M (α₀ y + α₁ x₋₁ + α₂ x₋₂ + …) / h.</pre>
 *
 * This is implicit in L and explicit in f − L. As δ is as small as the scheme's error, single
 * precision is enough for the solve. Immutable.
 */
public final class BdfScheme {
  static final int HIGHEST_ORDER = 4;

  private static final double[][] DERIVATIVE = {
    {3.0 / 2, -2, 1.0 / 2, 0, 0},
    {11.0 / 6, -3, 3.0 / 2, -1.0 / 3, 0},
    {25.0 / 12, -4, 3, -4.0 / 3, 1.0 / 4}
  };
  private static final double[][] EXTRAPOLATION = {{2, -1, 0, 0}, {3, -3, 1, 0}, {4, -6, 4, -1}};

  public final Sector sector;
  final int order;
  public final double step;

  /** The weights of the last states, newest first, in y. */
  final double[] guess;

  /** Their weights in the backward difference that ends at y. */
  final double[] slope = new double[HIGHEST_ORDER];

  /** α₀ / h. */
  final double leading;

  final Factors implicit;

  /** For the start: entry j takes an Euler step of h / (j + 1). */
  final Factors[] euler;

  public BdfScheme(ImexSplitting splitting, int order, double step) {
    checkOrder(order);
    sector = splitting.sector();
    this.order = order;
    this.step = step;
    double[] alpha = DERIVATIVE[order - 2];
    guess = EXTRAPOLATION[order - 2];
    leading = alpha[0] / step;
    for (int j = 0; j < HIGHEST_ORDER; j++) {
      slope[j] = (alpha[0] * guess[j] + alpha[j + 1]) / step;
    }
    implicit = splitting.rough(1 / leading);
    Factors[] starters = new Factors[order];
    Workers.forEach(order, j -> starters[j] = splitting.exact(step / (j + 1)));
    euler = starters;
  }

  static void checkOrder(int order) {
    if (order < 2 || order > HIGHEST_ORDER) {
      throw new BadInputException(
          "The order of time stepping must be 2, 3 or 4, not " + order + ".");
    }
  }
}
