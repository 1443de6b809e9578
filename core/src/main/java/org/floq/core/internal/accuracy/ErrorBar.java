package org.floq.core.internal.accuracy;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.study.DegreeValue;

/**
 * The error of the last of some results at rising degrees. Errors change sign from degree to
 * degree, so two results can agree by luck and Richardson's rule does not hold. The fields' own
 * error does fall steadily. So each of the last two changes is carried on to the last degree at
 * that rate, and the larger prediction counts. With too few degrees, a bar is NaN.
 */
final class ErrorBar {
  static final int FEWEST_DEGREES = 3;

  private static final double SAFETY = 2;

  /** An event's weights for its last change but one, and for the sum of the changes to come. */
  private static final double EARLIER_WEIGHT = 0.7;

  private static final double TAIL_WEIGHT = 1.25;

  /** The bounds of the factor by which an error is taken to fall with each degree. */
  private static final double FASTEST = 0.15;

  private static final double SLOWEST = 0.6;

  /** A ladder is given up if its bar has not halved over so many degrees. */
  private static final int PATIENCE = 5;

  private ErrorBar() {}

  /** A cautious bar, for a result that may converge no faster than the fields. */
  static double of(List<DegreeValue> values) {
    return of(values, changes(values));
  }

  /** The same from the size of each change, for results that are not one real number. */
  static double of(List<DegreeValue> values, List<Double> changes) {
    if (values.size() < FEWEST_DEGREES) {
      return Double.NaN;
    }
    double rate = rate(values);
    return SAFETY * Math.max(carried(values, changes, 1, rate), carried(values, changes, 2, rate));
  }

  /**
   * The bar of an event. In a Galerkin method an eigenvalue converges faster than its mode, so the
   * earlier change counts for less. The bar is never below the change from the degree before.
   */
  static double ofEvent(List<DegreeValue> values) {
    if (values.size() < FEWEST_DEGREES) {
      return Double.NaN;
    }
    double rate = rate(values);
    List<Double> changes = changes(values);
    double last = carried(values, changes, 1, rate) / rate;
    double earlier = EARLIER_WEIGHT * carried(values, changes, 2, rate);
    return Math.max(last, earlier) * Math.max(1 - rate, TAIL_WEIGHT * rate);
  }

  /**
   * The least bar where a singular corner sets the error, which then falls with the square of the
   * degree at worst; 0 for a system without such corners.
   */
  static double ofCorners(Equations system, List<DegreeValue> values, List<Double> changes) {
    if (values.size() < 2 || !system.refinement().orElseThrow().cornered()) {
      return 0;
    }
    double ratio =
        (double) values.get(values.size() - 1).degree() / values.get(values.size() - 2).degree();
    return TAIL_WEIGHT * changes.get(changes.size() - 1) / (ratio * ratio - 1);
  }

  /** Whether the bars of successive degrees have stopped falling. */
  static boolean stalled(List<Double> bars) {
    int count = bars.size() - PATIENCE;
    return count > 0
        && Collections.min(bars.subList(count, bars.size()))
            > Collections.min(bars.subList(0, count)) / 2;
  }

  /** The error at the last degree that the change so many places from the end predicts. */
  private static double carried(
      List<DegreeValue> values, List<Double> changes, int back, double rate) {
    int k = changes.size() - back;
    int from = values.get(k).degree();
    double error = changes.get(k) / (1 - Math.pow(rate, values.get(k + 1).degree() - from));
    return error * Math.pow(rate, values.get(values.size() - 1).degree() - from);
  }

  private static double rate(List<DegreeValue> values) {
    DegreeValue first = values.get(values.size() - FEWEST_DEGREES);
    DegreeValue last = values.get(values.size() - 1);
    double rate =
        Math.pow(last.spaceError() / first.spaceError(), 1.0 / (last.degree() - first.degree()));
    return rate > FASTEST ? Math.min(SLOWEST, rate) : FASTEST;
  }

  static List<Double> changes(List<DegreeValue> values) {
    return IntStream.range(1, values.size())
        .mapToObj(k -> Math.abs(values.get(k).value() - values.get(k - 1).value()))
        .toList();
  }
}
