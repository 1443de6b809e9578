package org.floq.core.spi;

import java.util.List;
import org.floq.core.spi.Extrapolation.Verdict;

/**
 * Extrapolates to cells of no size, for any ratios between the grids. The uncertainty is how far
 * the plausible models of the error disagree, and never less than a share of the correction.
 */
public final class Richardson {
  /** The order of the discretisation in space. */
  static final double FORMAL_ORDER = 2;

  /** A higher order than this is taken for luck, and a lower one would extrapolate wildly. */
  private static final double HIGHEST_USED = 2.5;

  private static final double LOWEST_USED = 0.5;

  /** How near 2 the order must be, and that of the three grids before, to count as asymptotic. */
  private static final double NEAR = 0.25;

  private static final double NEAR_BEFORE = 0.75;

  /** Two fits whose orders agree this well show a true order, as a singular corner gives. */
  private static final double SETTLED = 0.05;

  private static final double SAFETY = 1.5;

  /**
   * The least uncertainty, as a multiple of the correction to the finest value. Higher terms that
   * cancel can make three grids agree on an order near 2, so it takes a fourth to confirm it.
   */
  private static final double SHARE_CONFIRMED = 0.1;

  private static final double SHARE_UNCONFIRMED = 0.5;
  private static final double SHARE_UNSETTLED = 1.25;
  private static final double SHARE_WITHOUT_ORDER = 3;

  private Richardson() {}

  /** The limit of two or more samples, given from coarse to fine. */
  public static Extrapolation of(List<GridValue> samples) {
    int n = samples.size();
    if (n == 2) {
      return ofTwo(samples.get(0), samples.get(1));
    }
    ThreeGridFit last = fitEndingAt(samples, n);
    if (last.spread() <= 2 * last.noise()) {
      double uncertainty = SHARE_WITHOUT_ORDER * last.noise() * amplification(last, FORMAL_ORDER);
      return new Extrapolation(last.fine().value(), Double.NaN, uncertainty, Verdict.UNCHANGED);
    }
    double order = last.order();
    return order >= LOWEST_USED ? ofOrder(samples, last, order) : erratic(last, order);
  }

  /** The order of convergence that the last three values show; NaN if they show none. */
  public static double observedOrder(List<GridValue> samples) {
    return fitEndingAt(samples, samples.size()).order();
  }

  private static Extrapolation ofTwo(GridValue coarse, GridValue fine) {
    double value = ThreeGridFit.limit(coarse, fine, FORMAL_ORDER);
    double noise =
        Math.max(coarse.noise(), fine.noise())
            * (1 + 2 * ThreeGridFit.gain(coarse, fine, FORMAL_ORDER));
    double uncertainty = SHARE_WITHOUT_ORDER * Math.abs(value - fine.value()) + noise;
    return new Extrapolation(value, Double.NaN, uncertainty, Verdict.TOO_FEW);
  }

  private static Extrapolation erratic(ThreeGridFit last, double order) {
    double value = last.limit(FORMAL_ORDER);
    double reach = Math.max(last.spread(), Math.abs(value - last.fine().value()));
    double uncertainty = Math.max(SHARE_WITHOUT_ORDER * reach, SAFETY * disagreement(last, value));
    return new Extrapolation(value, order, uncertainty, Verdict.ERRATIC);
  }

  private static Extrapolation ofOrder(List<GridValue> samples, ThreeGridFit last, double order) {
    double value = last.limit(usableOrder(order));
    double disagreement = Math.max(disagreement(last, value), Math.abs(last.limit(order) - value));
    boolean asymptotic = Math.abs(order - FORMAL_ORDER) <= NEAR;
    double share = SHARE_UNCONFIRMED;
    if (samples.size() > 3) {
      ThreeGridFit before = fitEndingAt(samples, samples.size() - 1);
      double earlier = before.order();
      disagreement = Math.max(disagreement, Math.abs(before.limit(usableOrder(earlier)) - value));
      asymptotic =
          (asymptotic && Math.abs(earlier - FORMAL_ORDER) <= NEAR_BEFORE)
              || (order <= HIGHEST_USED && Math.abs(order - earlier) <= SETTLED);
      share = SHARE_CONFIRMED;
    }
    double least = (asymptotic ? share : SHARE_UNSETTLED) * Math.abs(value - last.fine().value());
    double noise = last.noise() * amplification(last, usableOrder(order));
    Verdict verdict = asymptotic ? Verdict.ASYMPTOTIC : Verdict.UNSETTLED;
    return new Extrapolation(value, order, Math.max(SAFETY * disagreement, least) + noise, verdict);
  }

  /** The farthest from a value that the error models h², h² + h³ and h² + h⁴ put the limit. */
  private static double disagreement(ThreeGridFit fit, double value) {
    double disagreement = Math.abs(fit.limit(FORMAL_ORDER) - value);
    for (double next = FORMAL_ORDER + 1; next <= FORMAL_ORDER + 2; next++) {
      disagreement = Math.max(disagreement, Math.abs(fit.limit(FORMAL_ORDER, next) - value));
    }
    return disagreement;
  }

  private static double usableOrder(double order) {
    return order >= LOWEST_USED && order <= HIGHEST_USED ? order : FORMAL_ORDER;
  }

  private static double amplification(ThreeGridFit fit, double order) {
    return 1 + 2 * ThreeGridFit.gain(fit.middle(), fit.fine(), order);
  }

  private static ThreeGridFit fitEndingAt(List<GridValue> samples, int end) {
    return new ThreeGridFit(samples.get(end - 3), samples.get(end - 2), samples.get(end - 1));
  }
}
