package org.floq.core.internal.continuation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The values that a parameter may take.
 *
 * @param stops the values to land on exactly, besides the two ends
 */
public record ParameterRange(double low, double high, List<Double> stops) {
  public double width() {
    return high - low;
  }

  /** The first stop or end that a move passes or reaches, not counting where it starts. */
  public Optional<Double> firstStop(double from, double to) {
    return Stream.concat(stops.stream(), Stream.of(low, high))
        .filter(stop -> stop != from && (stop - from) * (to - stop) >= 0)
        .min(Comparator.comparingDouble(stop -> Math.abs(stop - from)));
  }
}
