package org.floq.core.internal.branch;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.spi.Vectors;

/**
 * Where a branch may go.
 *
 * @param stops the values to land on exactly, besides the two ends
 * @param maxStep the longest step in the parameter; 0 for no limit
 * @param stateScale the least size by which changes of the state are judged
 * @param centre the state from which its size is measured, if that is not zero; else empty
 */
public record ContinuationOptions(
    String parameter,
    double low,
    double high,
    List<Double> stops,
    double maxStep,
    double stateScale,
    double[] centre) {

  /** A branch's own scale replaces the size of the state when it is this many times smaller. */
  private static final double MISFIT = 30;

  public ContinuationOptions(
      String parameter,
      double low,
      double high,
      List<Double> stops,
      double maxStep,
      double stateScale) {
    this(parameter, low, high, stops, maxStep, stateScale, new double[0]);
  }

  public UnknownSpace space(Solution origin) {
    UnknownSpace space = new UnknownSpace(origin, parameter, high - low, stateScale);
    if (centre.length == 0) {
      return space;
    }
    double[] offset =
        Resampling.sampled(origin.equations(), origin.layout(), 1, t -> centre).slices();
    double size = space.average().norm(Vectors.sum(1, origin.slices(), -1, offset));
    return space.judgedBy(Math.max(stateScale, size));
  }

  /**
   * The course for a branch of a small system on which the state changes by far less than its size,
   * as when one large variable takes no part: changes are then judged from where it starts.
   *
   * @param departs whether the point is one of a bifurcation's new branch
   */
  ContinuationOptions fittedTo(ContinuationPoint first, boolean departs) {
    Solution start = first.solution();
    UnknownSpace space = space(start);
    double[] swing = space.average().oscillation(start.slices());
    double amplitude = space.average().norm(swing);
    double travel = space.average().norm(first.tangent()) * (high - low) / Math.abs(first.slope());
    // From a Hopf point the amplitude grows as the root of the parameter's change.
    double own =
        !start.isOrbit() || start.equations().forced()
            ? Math.max(amplitude, travel)
            : Math.max(amplitude, departs ? Math.sqrt(2 * amplitude * travel) : 0);
    boolean moves = own > 1e-9 * space.stateScale();
    if (!(start.equations().small() && moves && MISFIT * own < space.stateScale())) {
      return this;
    }
    double[] mean = new double[start.equations().dimension()];
    Arrays.setAll(mean, i -> start.slices()[i] - swing[i]);
    return new ContinuationOptions(parameter, low, high, stops, maxStep, own, mean);
  }

  public double valueAt(Solution solution) {
    return solution.parameter(parameter);
  }

  public String describe(Solution solution) {
    return GridTransfer.describe(parameter, valueAt(solution));
  }

  /** The first stop or end that a move passes or reaches, not counting where it starts. */
  Optional<Double> firstStop(double from, double to) {
    return Stream.concat(stops.stream(), Stream.of(low, high))
        .filter(stop -> stop != from && (stop - from) * (to - stop) >= 0)
        .min((a, b) -> Double.compare(Math.abs(a - from), Math.abs(b - from)));
  }
}
