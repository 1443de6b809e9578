package org.floq.core.internal.accuracy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.floq.core.spi.study.DegreeValue;

/**
 * The error of the last of some results at rising degrees. Errors change sign from degree to
 * degree, so two results can agree by luck and Richardson's rule does not hold. The fields' own
 * error does fall steadily. So each of the last changes is carried on to the last degree at that
 * rate, and the largest prediction counts.
 */
final class ErrorBar {
  static final int FEWEST_DEGREES = 3;

  /** How many of the last changes count. */
  private static final int CHANGES = 2;

  private static final double SAFETY = 2;

  /** The bounds of the factor by which an error is taken to fall with each degree. */
  private static final double FASTEST = 0.15;

  private static final double SLOWEST = 0.6;

  /** A ladder is given up if its bar has not halved over so many degrees. */
  private static final int PATIENCE = 5;

  private ErrorBar() {}

  /** NaN for fewer than {@link #FEWEST_DEGREES}. */
  static double of(List<DegreeValue> values) {
    List<Double> changes = new ArrayList<>();
    for (int k = 1; k < values.size(); k++) {
      changes.add(Math.abs(values.get(k).value() - values.get(k - 1).value()));
    }
    return of(values, changes);
  }

  /** The same from the size of each change, for results that are not one real number. */
  static double of(List<DegreeValue> values, List<Double> changes) {
    if (values.size() < FEWEST_DEGREES) {
      return Double.NaN;
    }
    int last = values.size() - 1;
    int first = Math.max(0, last - CHANGES);
    int top = values.get(last).degree();
    double fall = values.get(last).spaceError() / values.get(first).spaceError();
    double rate = Math.pow(fall, 1.0 / (top - values.get(first).degree()));
    rate = rate > FASTEST ? Math.min(SLOWEST, rate) : FASTEST;
    double bar = 0;
    for (int k = first; k < last; k++) {
      int from = values.get(k).degree();
      double error = changes.get(k) / (1 - Math.pow(rate, values.get(k + 1).degree() - from));
      bar = Math.max(bar, SAFETY * error * Math.pow(rate, top - from));
    }
    return bar;
  }

  /** Whether the bars of successive degrees have stopped falling. */
  static boolean stalled(List<Double> bars) {
    int count = bars.size() - PATIENCE;
    return count > 0
        && Collections.min(bars.subList(count, bars.size()))
            > Collections.min(bars.subList(0, count)) / 2;
  }
}
