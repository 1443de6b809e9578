package org.floq.core.internal.branch;

import java.util.function.Function;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.stability.PeakSearch;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.krylov.ConvergenceException;

/**
 * A mode followed to another mesh, and Newton's method for where it crosses there. With the slope
 * of its growth rate known, one solution and one eigenpair give an estimate.
 */
public final class CrossingEstimate {
  /** The arclength over which an unknown slope is measured. */
  private static final double PROBE = 0.004;

  private static final double REACH = 0.08;

  /** Two values give a slope unless they lie so close that their errors would set it. */
  private static final double SHORTEST_SECANT = 1e-4;

  private static final int MOST_STEPS = 12;
  private static final int MOST_HALVINGS = 3;

  /** A real multiplier whose angle moves by more radians than this has become one of a pair. */
  private static final double LARGEST_TURN = 5e-3;

  private final String parameter;
  private final BranchSegment segment;
  private Function<Solution, Mode> tracker;
  private Crossing last;
  private double position;
  private double testValue;

  /** The derivatives of the test function and of the parameter along the branch. */
  private double testSlope;

  private double parameterSlope;

  private CrossingEstimate(Crossing guess, String parameter, AdaptiveSolver solver) {
    this.parameter = parameter;
    last = guess;
    Solution start = guess.point().solution();
    UnknownSpace space =
        new UnknownSpace(start, parameter, Math.abs(start.parameter(parameter)), 0);
    segment = BranchSegment.along(solver, space, guess.point().tangent());
    tracker = fold() ? solution -> guess.mode() : segment.tracker(guess.mode());
    evaluate(0);
    parameterSlope = last.point().slope();
    testSlope = fold() ? Double.NaN : guess.slope() * parameterSlope;
  }

  /** Solves once in {@code target}, the same problem on another mesh, beside a known crossing. */
  public static CrossingEstimate of(
      Crossing known, String parameter, Equations target, AdaptiveSolver solver) {
    Crossing guess =
        CrossingRelocation.resampled(CrossingRelocation.moved(known, parameter, target), solver);
    CrossingEstimate estimate = new CrossingEstimate(guess, parameter, solver);
    while (!solver.resolution().accepts(estimate.last.point().solution())) {
      estimate =
          new CrossingEstimate(
              CrossingRelocation.refined(estimate.last, solver), parameter, solver);
    }
    return estimate;
  }

  /** The latest solution and its mode, whose growth is not quite 0. */
  public Crossing last() {
    return last;
  }

  /** The parameter at the crossing, once {@link #approach} has been called. */
  public double value() {
    return last.point().solution().parameter(parameter) + correction();
  }

  /** How far the crossing lies from the latest solution, in the parameter. */
  public double correction() {
    return (fold() ? testValue / 2 : parameterSlope) * remaining();
  }

  /** A guess at the crossing, for the next mesh. */
  public Crossing predicted() {
    var point =
        new ContinuationPoint<>(segment.guess(position + remaining()), last.point().tangent(), 0);
    return new Crossing(last.kind(), point, last.mode(), last.slope());
  }

  /** Moves a spanwise mode of the latest solution to the wavenumber at which it grows fastest. */
  public void maximise(Wavenumbers range) {
    Mode peak = PeakSearch.along(last.point().solution(), last.mode(), range, segment::tracker);
    if (peak.wavenumber() != last.mode().wavenumber()) {
      last = new Crossing(last.kind(), last.point(), peak, last.slope());
      tracker = segment.tracker(peak);
      testValue = peak.growth();
    }
  }

  /** Solves until the {@link #correction} is no larger than a tolerance. */
  public void approach(double tolerance) {
    for (int step = 0;
        !(Math.abs(correction()) <= tolerance && Math.abs(remaining()) <= 2 * PROBE);
        step++) {
      if (step == MOST_STEPS) {
        throw new ConvergenceException(
            "the critical mode does not pass through zero growth nearby");
      }
      boolean known = Double.isFinite(remaining());
      double wanted = known ? Math.max(-REACH, Math.min(REACH, remaining())) : PROBE;
      double valueBefore = testValue;
      double parameterBefore = last.point().solution().parameter(parameter);
      double move = advance(wanted);
      if (Math.abs(move) >= SHORTEST_SECANT) {
        testSlope = (testValue - valueBefore) / move;
        parameterSlope = (last.point().solution().parameter(parameter) - parameterBefore) / move;
        last =
            new Crossing(
                last.kind(),
                last.point(),
                last.mode(),
                fold() ? Double.NaN : testSlope / parameterSlope);
      }
    }
  }

  /**
   * Moves along the branch, and gives the move made. A real multiplier may have split from a pair
   * just before its crossing. A move beyond that point is halved, since the way back from there can
   * lead to the other multiplier.
   */
  private double advance(double wanted) {
    Crossing before = last;
    double from = position;
    boolean real = !fold() && before.point().solution().isOrbit() && !before.mode().pair();
    double move = wanted;
    for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
      evaluate(from + move);
      if (!real || (!last.mode().pair() && offAxis(last) <= offAxis(before) + LARGEST_TURN)) {
        return move;
      }
      tracker = segment.tracker(before.mode());
      last = before;
      move /= 2;
    }
    throw new ConvergenceException("the critical multiplier does not stay real up to its crossing");
  }

  /** The angle between a multiplier and the real axis. */
  private static double offAxis(Crossing crossing) {
    double angle = crossing.mode().frequency() * crossing.point().solution().period();
    return Math.abs(Math.IEEEremainder(angle, Math.PI));
  }

  private double remaining() {
    return -testValue / testSlope;
  }

  private boolean fold() {
    return last.kind() == EventKind.FOLD;
  }

  private void evaluate(double s) {
    Mode mode = last.mode();
    var point =
        fold()
            ? segment.at(s, true)
            : segment.nearCrossing(s, CrossingType.of(mode), mode.sector());
    last = new Crossing(last.kind(), point, tracker.apply(point.solution()), last.slope());
    position = s;
    testValue = fold() ? point.slope() : last.mode().growth();
  }
}
