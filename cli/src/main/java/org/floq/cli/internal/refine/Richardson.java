package org.floq.cli.internal.refine;

import java.util.List;
import org.floq.cli.internal.refine.Estimate.Verdict;

/**
 * Extrapolates to cells of no size, for any ratios between the grids. The uncertainty is how far
 * the plausible models of the error disagree, and never less than a share of the correction.
 */
final class Richardson {
  /** The order of the finite volumes. */
  static final double FORMAL = 2;

  /** A higher order than this is taken for luck, and a lower one would extrapolate wildly. */
  private static final double HIGHEST_USED = 2.5;

  private static final double LOWEST_USED = 0.5;

  /** How near 2 the order must be, and that of the triple before, to count as asymptotic. */
  private static final double NEAR = 0.25;

  private static final double NEAR_BEFORE = 0.75;

  /** Two triples whose orders agree this well show a true order, as a singular corner gives. */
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
  static Estimate of(List<Sample> samples) {
    int n = samples.size();
    if (n == 2) {
      return ofTwo(samples.get(0), samples.get(1));
    }
    Triple last = triple(samples, n);
    if (last.spread() <= 2 * last.noise()) {
      double uncertainty = SHARE_WITHOUT_ORDER * last.noise() * amplification(last, FORMAL);
      return new Estimate(last.fine().value(), Double.NaN, uncertainty, Verdict.UNCHANGED);
    }
    double order = last.order();
    return order >= LOWEST_USED ? ofOrder(samples, last, order) : erratic(last, order);
  }

  private static Estimate ofTwo(Sample coarse, Sample fine) {
    double value = Triple.limit(coarse, fine, FORMAL);
    double noise =
        Math.max(coarse.noise(), fine.noise()) * (1 + 2 * Triple.gain(coarse, fine, FORMAL));
    double uncertainty = SHARE_WITHOUT_ORDER * Math.abs(value - fine.value()) + noise;
    return new Estimate(value, Double.NaN, uncertainty, Verdict.TOO_FEW);
  }

  private static Estimate erratic(Triple last, double order) {
    double value = last.limit(FORMAL);
    double reach = Math.max(last.spread(), Math.abs(value - last.fine().value()));
    double uncertainty = Math.max(SHARE_WITHOUT_ORDER * reach, SAFETY * doubt(last, value));
    return new Estimate(value, order, uncertainty, Verdict.ERRATIC);
  }

  private static Estimate ofOrder(List<Sample> samples, Triple last, double order) {
    double value = last.limit(used(order));
    double doubt = Math.max(doubt(last, value), Math.abs(last.limit(order) - value));
    boolean asymptotic = Math.abs(order - FORMAL) <= NEAR;
    double share = SHARE_UNCONFIRMED;
    if (samples.size() > 3) {
      Triple before = triple(samples, samples.size() - 1);
      double earlier = before.order();
      doubt = Math.max(doubt, Math.abs(before.limit(used(earlier)) - value));
      asymptotic =
          (asymptotic && Math.abs(earlier - FORMAL) <= NEAR_BEFORE)
              || (order <= HIGHEST_USED && Math.abs(order - earlier) <= SETTLED);
      share = SHARE_CONFIRMED;
    }
    double least = (asymptotic ? share : SHARE_UNSETTLED) * Math.abs(value - last.fine().value());
    double noise = last.noise() * amplification(last, used(order));
    return new Estimate(
        value,
        order,
        Math.max(SAFETY * doubt, least) + noise,
        asymptotic ? Verdict.ASYMPTOTIC : Verdict.UNSETTLED);
  }

  /** The farthest from a value that the error models h², h² + h³ and h² + h⁴ put the limit. */
  private static double doubt(Triple triple, double value) {
    double doubt = Math.abs(triple.limit(FORMAL) - value);
    for (double next = FORMAL + 1; next <= FORMAL + 2; next++) {
      doubt = Math.max(doubt, Math.abs(triple.limit(FORMAL, next) - value));
    }
    return doubt;
  }

  private static double used(double order) {
    return order >= LOWEST_USED && order <= HIGHEST_USED ? order : FORMAL;
  }

  private static double amplification(Triple triple, double order) {
    return 1 + 2 * Triple.gain(triple.middle(), triple.fine(), order);
  }

  private static Triple triple(List<Sample> samples, int end) {
    return new Triple(samples.get(end - 3), samples.get(end - 2), samples.get(end - 1));
  }
}
