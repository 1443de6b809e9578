package org.floq.core.internal.branch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeBasis;

/**
 * Finds where a branch turns back in its parameter. The tangents show that without any spectrum.
 */
public record TurnLocator(Continuation continuation) {
  /**
   * The slope, as a share of the range for each unit of arclength, that one end of a step must have
   * for a turn to count. Less is noise, as on a family of orbits at one value of the parameter.
   */
  private static final double LEAST_SLOPE = 1e-7;

  /**
   * The same for an orbit whose tangent comes from an iteration, and is no better in a narrow
   * range.
   */
  private static final double LEAST_ITERATED_SLOPE = 1e-3;

  /** The other end must have this share of the least slope. */
  private static final double OTHER_END = 1e-3;

  /** A slope that sinks to this share of those at both ends may pass through zero and return. */
  private static final double DIP = 0.3;

  /** Whether the branch heads opposite ways at two points. */
  public boolean turns(ContinuationPoint<Solution> a, ContinuationPoint<Solution> b) {
    return a.slope() * b.slope() < 0 && aboveNoise(a, b);
  }

  /** Whether a step holds a turn, or may hold two. */
  public boolean mayTurn(ContinuationPoint<Solution> a, ContinuationPoint<Solution> b) {
    return turns(a, b) || mayTurnTwice(a, b);
  }

  /** The folds between two points, in order. */
  public List<Crossing> between(ContinuationPoint<Solution> a, ContinuationPoint<Solution> b) {
    List<Crossing> folds = new ArrayList<>();
    scan(a, b, SolverStrategy.of(b.solution()).bisections(), folds);
    return folds;
  }

  /** Whether a mode is a fold's tangent, which stands in where no spectrum was at hand. */
  public static boolean isTangent(Mode mode) {
    return Double.isNaN(mode.residual());
  }

  /** Whether the slope of the cubic through two points, of one sign at both, dips in between. */
  boolean mayTurnTwice(ContinuationPoint<Solution> a, ContinuationPoint<Solution> b) {
    if (!(a.slope() * b.slope() > 0 && aboveNoise(a, b))) {
      return false;
    }
    ContinuationOptions options = continuation.options();
    double sign = Math.signum(a.slope());
    double length = options.distance(a.solution(), b.solution());
    double mean = sign * (options.valueAt(b.solution()) - options.valueAt(a.solution())) / length;
    double first = Math.abs(a.slope());
    double last = Math.abs(b.slope());
    // The slope is first + (last - first) s - sag s (1 - s), for s from 0 to 1.
    double sag = 3 * (first + last) - 6 * mean;
    double lowest = 0.5 - (last - first) / (2 * sag);
    return sag > Math.abs(last - first)
        && first - sag * lowest * lowest < DIP * Math.min(first, last);
  }

  /** The fold at a point, with the tangent there as its mode. */
  public static Crossing foldAt(ContinuationPoint<Solution> point) {
    Solution solution = point.solution();
    double[] slices = Arrays.copyOf(point.tangent(), solution.slices().length);
    double[] shape =
        solution.isOrbit() ? new TimeBasis(solution.layout()).evaluate(slices, 0) : slices;
    SectorId sector = solution.equations().stateSector().id();
    double[] vector = Arrays.copyOf(shape, 2 * shape.length);
    return new Crossing(
        EventKind.FOLD, point, new Mode(sector, 0, 0, false, 0, false, Double.NaN, vector));
  }

  private boolean aboveNoise(ContinuationPoint<Solution> a, ContinuationPoint<Solution> b) {
    boolean exact = !b.solution().isOrbit() || SolverStrategy.of(b.solution()).factorsJacobian();
    double width = continuation.options().range().width();
    double size = Math.abs(continuation.options().valueAt(b.solution()));
    double least = exact ? LEAST_SLOPE * width : LEAST_ITERATED_SLOPE * Math.max(width, size / 5);
    return Math.max(Math.abs(a.slope()), Math.abs(b.slope())) > least
        && Math.min(Math.abs(a.slope()), Math.abs(b.slope())) > OTHER_END * least;
  }

  private void scan(
      ContinuationPoint<Solution> a,
      ContinuationPoint<Solution> b,
      int depth,
      List<Crossing> into) {
    boolean turns = a.slope() * b.slope() < 0;
    if (!turns && !mayTurnTwice(a, b)) {
      return;
    }
    BranchSegment segment = BranchSegment.between(continuation, a, b);
    Optional<ContinuationPoint<Solution>> fold =
        turns
            ? Attempt.of(() -> segment.turn(a.slope(), b.slope(), s -> segment.at(s, true)).point())
            : Optional.empty();
    Optional<ContinuationPoint<Solution>> middle =
        fold.isEmpty() && depth > 0 ? segment.middle() : Optional.empty();
    if (fold.isPresent()) {
      into.add(foldAt(fold.get()));
    } else if (middle.isPresent()) {
      scan(a, middle.get(), depth - 1, into);
      scan(middle.get(), b, depth - 1, into);
    } else if (turns) {
      into.add(
          foldAt(Math.abs(a.slope()) < Math.abs(b.slope()) ? a : b)
              .within(continuation.options().bracket(a, b)));
    }
  }
}
