package org.floq.core.internal.branch;

import java.util.Arrays;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.continuation.ParameterRange;
import org.floq.core.internal.continuation.StepLimits;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.study.Bracket;
import org.floq.krylov.spi.Vectors;

/**
 * The parameter that varies along a branch, the limits of its steps, and the scale of arclength.
 *
 * @param maxStep the longest step in the parameter; 0 for no limit
 * @param stateScale the least size by which changes of the state are judged
 * @param centre the state from which its size is measured, if that is not zero; else empty
 */
public record ContinuationOptions(
    String parameter,
    ParameterRange range,
    StepLimits limits,
    double maxStep,
    double stateScale,
    double[] centre) {
  /** A branch's own scale replaces the size of the state when it is this many times smaller. */
  private static final double MISFIT = 30;

  /** The initial values are heeded when the first solution is this many times larger. */
  private static final double FAR_ABOVE = 200;

  /** The relative error of the parameter at a point, by which a bracket is widened. */
  private static final double SOLVED = 1e-10;

  /** The options for the branches that start from a solution. */
  public static ContinuationOptions from(
      Solution first, String parameter, ParameterRange range, double maxStep) {
    StepLimits limits = SolverStrategy.of(first).stepLimits();
    return new ContinuationOptions(parameter, range, limits, maxStep, scale(first), new double[0]);
  }

  public ContinuationOptions with(StepLimits other) {
    return new ContinuationOptions(parameter, range, other, maxStep, stateScale, centre);
  }

  private static double scale(Solution first) {
    Solution initial = Solution.steady(first.equations(), first.equations().initialState());
    double own = Math.max(TimeAverage.of(first).norm(first.slices()), first.winding().sweep());
    double given = TimeAverage.of(initial).norm(initial.slices());
    if (SolverStrategy.of(first).fitsScales() && given > 0 && own > FAR_ABOVE * given) {
      // The initial values say that much smaller states matter too.
      return own / FAR_ABOVE;
    }
    return own > 1e-6 * given && own > 1e-12 ? own / 2 : Math.max(given, 1);
  }

  public UnknownSpace space(Solution origin) {
    UnknownSpace space = new UnknownSpace(origin, parameter, range.width(), stateScale);
    if (centre.length == 0) {
      return space;
    }
    double[] offset =
        Resampling.sampled(origin.equations(), origin.layout(), 1, t -> centre).slices();
    double size = space.average().norm(Vectors.sum(1, origin.slices(), -1, offset));
    return space.judgedBy(Math.max(stateScale, size));
  }

  /**
   * The options for a branch of a small system on which the state changes by far less than its
   * size, as when one large variable takes no part: changes are then judged from where it starts.
   *
   * @param switched whether the point is one of a bifurcation's new branch
   */
  ContinuationOptions fittedTo(ContinuationPoint<Solution> first, boolean switched) {
    Solution start = first.solution();
    UnknownSpace space = space(start);
    double[] swing = space.average().oscillation(start.slices());
    double amplitude = Math.max(space.average().norm(swing), start.winding().sweep());
    double travel = space.average().norm(first.tangent()) * range.width() / Math.abs(first.slope());
    // From a Hopf point the amplitude grows as the root of the parameter's change.
    double own =
        !start.isOrbit() || start.equations().forced()
            ? Math.max(amplitude, travel)
            : Math.max(amplitude, switched ? Math.sqrt(2 * amplitude * travel) : 0);
    boolean moves = own > 1e-9 * space.stateScale();
    if (!(SolverStrategy.of(start).fitsScales() && moves && MISFIT * own < space.stateScale())) {
      return this;
    }
    double[] mean = new double[start.equations().dimension()];
    Arrays.setAll(mean, i -> start.slices()[i] - swing[i]);
    return new ContinuationOptions(parameter, range, limits, maxStep, own, mean);
  }

  /** The length of the chord between two solutions. */
  public double distance(Solution a, Solution b) {
    UnknownSpace space = space(b);
    return space.norm(Vectors.sum(1, space.pack(b), -1, space.pack(Resampling.to(b.layout(), a))));
  }

  /** The values that the parameter takes between two points, which a turn carries beyond both. */
  public Bracket bracket(ContinuationPoint<Solution> a, ContinuationPoint<Solution> b) {
    double from = valueAt(a.solution());
    double to = valueAt(b.solution());
    double noise = SOLVED * Math.max(Math.abs(from), Math.abs(to));
    Bracket ends = new Bracket(Math.min(from, to) - noise, Math.max(from, to) + noise);
    if (a.slope() * b.slope() >= 0) {
      return ends;
    }
    double length = distance(a.solution(), b.solution());
    double ahead = from + a.slope() * length;
    double behind = to - b.slope() * length;
    return ends.including(a.slope() > 0 ? Math.min(ahead, behind) : Math.max(ahead, behind));
  }

  public double valueAt(Solution solution) {
    return solution.parameter(parameter);
  }

  public String describe(Solution solution) {
    return GridTransfer.describe(parameter, valueAt(solution));
  }
}
