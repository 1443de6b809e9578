package org.floq.core.internal.branch;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.continuation.PseudoArclength;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.spacetime.SchemeMatrices;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.time.TimeBasis;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/** Watches the points of one branch go by, and says when and why it has ended. */
public final class EndDetector {
  /** A branch has arrived when the arclength left is below this. */
  private static final double ARRIVED = 3e-3;

  /** At a Hopf point its amplitude must also be below this share of the largest that it had. */
  private static final double SHRUNK = 0.05;

  /** A period this many times the shortest, that grows with the parameter at rest, has blown up. */
  private static final double LONG_PERIOD = 8;

  private static final double AT_REST = 1e-6;

  /** An orbit is nearly at rest where it moves at this share of its mean speed. */
  private static final double LINGERING = 1e-2;

  /** The same as {@link #AT_REST} for a large system, whose orbits are less exact. */
  private static final double ROUGHLY_AT_REST = 1e-4;

  /** A part of an orbit that changes by less than this share of the arclength may be noise. */
  private static final double LEAST_RATE = 1e-2;

  private static final double UNBOUNDED = 1e8;

  private final ContinuationOptions options;
  private double shortestPeriod = Double.POSITIVE_INFINITY;
  private double valueAtShortest;
  private double largestAmplitude;

  private double lastPeriod = Double.NaN;
  private double lastValue;
  private int stepsAtRest;

  private double @Nullable [] first;
  private double[] firstStep = new double[0];
  private double[] previous = new double[0];
  private int count;

  /** The kinds of end. */
  public enum Kind {
    RANGE,
    HOPF,
    HALVING,
    CLOSED,
    MIRRORED,
    PERIOD,
    UNBOUNDED
  }

  /** An end, the value of the parameter there, and its description. */
  public record End(Kind kind, double value, String reason) {}

  /** A part of an orbit that shrinks along the branch: the arclength until it vanishes. */
  private record Vanishing(Kind kind, double distance) {}

  public EndDetector(ContinuationOptions options) {
    this.options = options;
  }

  /** The longest step that stops short of where an orbit collapses or its period halves. */
  static double longestStep(UnknownSpace space, double[] tangent) {
    return 0.7 * vanishing(space, tangent, LEAST_RATE).distance() / PseudoArclength.STRETCH;
  }

  /** The end that the next point of the branch is, if it is one. */
  public Optional<End> at(ContinuationPoint<Solution> point) {
    Solution solution = point.solution();
    UnknownSpace space = options.space(solution);
    double value = options.valueAt(solution);
    String here = options.describe(solution);
    if (solution.period() < shortestPeriod) {
      shortestPeriod = solution.period();
      valueAtShortest = value;
    }
    if (closes(signature(solution))) {
      return Optional.of(new End(Kind.CLOSED, value, "closed on itself near " + here));
    }
    if ((value >= options.range().high() && point.slope() > 0)
        || (value <= options.range().low() && point.slope() < 0)) {
      return Optional.of(new End(Kind.RANGE, value, "reached the end of the range at " + here));
    }
    // A small system's oscillation may be tiny beside a variable that makes up the arclength.
    double leastRate = SolverStrategy.of(solution).fitsScales() ? 0 : LEAST_RATE;
    Vanishing vanishing = vanishing(space, point.tangent(), leastRate);
    double amplitude = space.average().norm(space.average().oscillation(solution.slices()));
    largestAmplitude = Math.max(largestAmplitude, amplitude);
    // A large variable that takes no part makes every arclength short.
    boolean stillLarge =
        vanishing.kind() == Kind.HOPF
            && SolverStrategy.of(solution).fitsScales()
            && amplitude > SHRUNK * largestAmplitude;
    if (vanishing.distance() < ARRIVED && count > 1 && !stillLarge) {
      // The parameter is quadratic in what vanishes.
      double end = value + point.slope() * vanishing.distance() / 2;
      String where = GridTransfer.describe(options.parameter(), end);
      String what =
          vanishing.kind() == Kind.HOPF
              ? "shrank onto the steady state at a Hopf point near "
              : "joined the orbits of half the period near ";
      return Optional.of(new End(vanishing.kind(), end, what + where));
    }
    if (space.stateScale() > UNBOUNDED * options.stateScale()) {
      return Optional.of(new End(Kind.UNBOUNDED, value, "grew without bound near " + here));
    }
    if (solution.isOrbit() && !SolverStrategy.of(solution).factorsJacobian()) {
      return costlyBlowUp(point);
    }
    return solution.period() > LONG_PERIOD * shortestPeriod
        ? blowUp(point, AT_REST * Math.min(1000, Math.pow(stretch(solution) / LONG_PERIOD, 3)))
        : Optional.empty();
  }

  /** The end at a point from which no step succeeds, if a period running away explains that. */
  public Optional<End> stuckAt(ContinuationPoint<Solution> point) {
    return point.solution().period() > 2 * shortestPeriod
        ? blowUp(point, 100 * AT_REST)
        : Optional.empty();
  }

  /**
   * The end of a large system's branch whose period runs away. Its tangents are too rough to show
   * the parameter at rest, so the last two steps must show that.
   */
  private Optional<End> costlyBlowUp(ContinuationPoint<Solution> point) {
    Solution orbit = point.solution();
    double value = options.valueAt(orbit);
    double growth = Math.log(orbit.period() / lastPeriod);
    double allowed =
        Math.min(
            ROUGHLY_AT_REST * Math.max(Math.abs(value), options.range().width()),
            1e-2 * Math.abs(value - valueAtShortest));
    stepsAtRest = Math.abs(value - lastValue) < allowed * growth ? stepsAtRest + 1 : 0;
    lastPeriod = orbit.period();
    lastValue = value;
    return stepsAtRest >= 2 && stretch(orbit) > 2 && passesNearRest(orbit)
        ? Optional.of(blownUp(orbit))
        : Optional.empty();
  }

  /**
   * Whether an orbit all but stops, as by a saddle. On a canard it drifts, however long it takes.
   */
  private static boolean passesNearRest(Solution orbit) {
    DoubleFunction<double[]> path = orbit.path();
    double[] before = path.apply(0);
    double slowest = Double.POSITIVE_INFINITY;
    double way = 0;
    double from = 0;
    for (double phase : SchemeMatrices.of(orbit.layout(), false).nodes()) {
      if (phase > from) {
        double[] state = path.apply(phase);
        double distance = Vectors.norm(Vectors.sum(1, state, -1, before));
        slowest = Math.min(slowest, distance / (phase - from));
        way += distance;
        before = state;
        from = phase;
      }
    }
    return slowest < LINGERING * way;
  }

  private double stretch(Solution orbit) {
    return orbit.period() / shortestPeriod;
  }

  private Optional<End> blowUp(ContinuationPoint<Solution> point, double rest) {
    Solution orbit = point.solution();
    double growth = point.tangent()[point.tangent().length - 2] / orbit.period();
    // A period that merely grows in step with the parameter has not run away.
    double travelled = Math.abs(options.valueAt(orbit) - valueAtShortest);
    double allowed = Math.min(rest * options.range().width(), 1e-2 * travelled);
    return Math.abs(point.slope()) < allowed * growth && passesNearRest(orbit)
        ? Optional.of(blownUp(orbit))
        : Optional.empty();
  }

  private End blownUp(Solution orbit) {
    String format = "its period blew up (%.6g and rising) near %s, as at a homoclinic orbit";
    String reason = String.format(Locale.ROOT, format, orbit.period(), options.describe(orbit));
    return new End(Kind.PERIOD, options.valueAt(orbit), reason);
  }

  /** The oscillation counts as shrinking only if its rate exceeds {@code leastRate}. */
  private static Vanishing vanishing(UnknownSpace space, double[] tangent, double leastRate) {
    Solution orbit = space.origin();
    if (!orbit.isOrbit()) {
      return new Vanishing(Kind.HOPF, Double.POSITIVE_INFINITY);
    }
    TimeAverage average = space.average();
    double[] slope = Arrays.copyOf(tangent, orbit.slices().length);
    double collapse =
        orbit.equations().forced() || orbit.winding().rotates()
            ? Double.POSITIVE_INFINITY
            : distance(
                space, average.oscillation(orbit.slices()), average.oscillation(slope), leastRate);
    double halving =
        orbit.winding().divisibleBy(2) && admitsHalf(orbit)
            ? distance(space, oddPart(orbit, orbit.slices()), oddPart(orbit, slope), LEAST_RATE)
            : Double.POSITIVE_INFINITY;
    return halving < collapse / 2
        ? new Vanishing(Kind.HALVING, halving)
        : new Vanishing(Kind.HOPF, collapse);
  }

  /** Whether the equations repeat after half the orbit's period. */
  private static boolean admitsHalf(Solution orbit) {
    Equations equations = orbit.equations();
    if (!equations.forced()) {
      return true;
    }
    double[] state = orbit.at(0);

    double size = 0;
    double change = 0;
    for (double phase = 0.013; phase < 0.5; phase += 0.031) {
      double[] now = equations.rate(phase * orbit.period(), state);
      double[] later = equations.rate((phase + 0.5) * orbit.period(), state);
      size += Vectors.norm(now);
      change += Vectors.norm(Vectors.sum(1, later, -1, now));
    }
    return change <= 1e-6 * size;
  }

  /** The arclength after which a part vanishes, if its rate of change points straight at zero. */
  private static double distance(
      UnknownSpace space, double[] part, double[] rate, double leastRate) {
    TimeAverage average = space.average();
    double approach = -average.dot(part, rate);
    boolean straight = approach > 0.8 * average.norm(part) * average.norm(rate);
    boolean fast = average.norm(rate) > leastRate * space.stateScale();
    return straight && fast ? average.dot(part, part) / approach : Double.POSITIVE_INFINITY;
  }

  /** x(t) - x(t + 1/2), which vanishes where the period halves. */
  private static double[] oddPart(Solution orbit, double[] slices) {
    TimeBasis basis = new TimeBasis(orbit.layout());
    DoubleFunction<double[]> odd =
        t -> Vectors.sum(0.5, basis.evaluate(slices, t), -0.5, basis.evaluate(slices, t + 0.5));
    return Resampling.sampled(orbit.equations(), orbit.layout(), 1, odd).slices();
  }

  /** Whether two solutions are the same, but for their phase and layout. */
  public boolean same(Solution a, Solution b) {
    return Vectors.norm(Vectors.sum(1, signature(a.whole()), -1, signature(b.whole()))) < ARRIVED;
  }

  /** A description of a solution that does not depend on its phase or layout. */
  private double[] signature(Solution solution) {
    TimeAverage average = TimeAverage.of(solution);
    double[] oscillation = average.oscillation(solution.slices());
    double[] weights = solution.equations().stateSector().weights();
    int d = weights.length;
    double[] signature = new double[d + 3];
    for (int i = 0; i < d; i++) {
      // The mean of an angle that turns only tells the phase.
      signature[i] =
          solution.winding().gain(i) != 0
              ? 0
              : (solution.slices()[i] - oscillation[i])
                  * Math.sqrt(weights[i])
                  / options.stateScale();
    }
    signature[d] = average.norm(oscillation) / options.stateScale();
    signature[d + 1] = solution.isOrbit() ? Math.log(solution.period()) : 0;
    signature[d + 2] = options.valueAt(solution) / options.range().width();
    return signature;
  }

  /** Whether the step to this signature passes the first point, the way the branch left it. */
  private boolean closes(double[] signature) {
    double[] start = first == null ? signature : first;
    double[] from = previous;
    first = start;
    previous = signature;
    if (++count == 2) {
      firstStep = Vectors.sum(1, signature, -1, start);
    }
    if (count < 8) {
      return false;
    }
    double[] step = Vectors.sum(1, signature, -1, from);
    double[] offset = Vectors.sum(1, start, -1, from);
    double length = Vectors.norm(step);
    double along = Vectors.dot(offset, step) / (length * length);
    return along > 0
        && along <= 1
        && Vectors.norm(Vectors.sum(1, offset, -along, step)) < 0.1 * length
        && Vectors.dot(step, firstStep) > 0.5 * length * Vectors.norm(firstStep);
  }
}
