package org.floq.core.internal.branch;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.floq.core.internal.solve.Space;
import org.floq.core.internal.solve.Transfer;
import org.floq.core.internal.time.Solution;

/**
 * Where a branch may go.
 *
 * @param stops the values to land on exactly, besides the two ends
 * @param maxStep the longest step in the parameter; 0 for no limit
 * @param stateScale the least size by which changes of the state are judged
 */
public record Course(
    String parameter,
    double low,
    double high,
    List<Double> stops,
    double maxStep,
    double stateScale) {

  public Space space(Solution origin) {
    return new Space(origin, parameter, high - low, stateScale);
  }

  public double valueAt(Solution solution) {
    return solution.parameter(parameter);
  }

  public String describe(Solution solution) {
    return Transfer.describe(parameter, valueAt(solution));
  }

  /** The first stop or end that a move passes or reaches, not counting where it starts. */
  Optional<Double> firstStop(double from, double to) {
    return Stream.concat(stops.stream(), Stream.of(low, high))
        .filter(stop -> stop != from && (stop - from) * (to - stop) >= 0)
        .min((a, b) -> Double.compare(Math.abs(a - from), Math.abs(b - from)));
  }
}
