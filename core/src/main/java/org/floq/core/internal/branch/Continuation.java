package org.floq.core.internal.branch;

import java.util.Optional;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.AdaptiveSolver.Found;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.spacetime.SchemeMatrices;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Pseudo-arclength continuation of steady states and orbits. A step depends on the last two points
 * alone, so a branch can be taken up again anywhere. Its length is set by how far the tangent
 * turns.
 */
public record Continuation(AdaptiveSolver resolver, ContinuationOptions course) {
  private static final double SHORTEST = 1e-9;

  /** Below this step a sharp turn is a corner of the branch, which no shorter step would round. */
  private static final double CORNER = 1e-6;

  /** A stop this little beyond the step's reach is landed on at once. */
  private static final double STRETCH = 1.25;

  /** A step may end at most this share of its length away from the prediction. */
  private static final double MOST_CORRECTION = 0.5;

  /** A departure that moves the parameter by less than this share of the range is near enough. */
  private static final double CLOSE = 1e-4;

  /** The longest step, and the turn to aim at in radians: costly points are set further apart. */
  private record Pace(double longest, double turn) {
    static Pace of(Solution solution) {
      return solution.equations().small() ? new Pace(0.04, 0.12) : new Pace(0.14, 0.3);
    }
  }

  /** The continuation whose metric suits the branch that starts at a point. */
  public Continuation fittedTo(ContinuationPoint first, boolean departs) {
    return new Continuation(resolver, course.fittedTo(first, departs));
  }

  /** The branch through a solution, heading up (+1) or down (-1) the parameter. */
  public ContinuationPoint through(Solution solution, int direction) {
    UnknownSpace space = course.space(solution);
    Found found = resolver.correct(space, space.pack(solution), null, false);
    UnknownSpace around = course.space(found.solution());
    double[] rough = Vectors.scaled(direction, around.axis(around.parameterIndex()));
    double[] tangent = found.corrector().tangent(found.solution(), rough);
    return new ContinuationPoint(found.solution(), tangent, Pace.of(solution).longest() / 4);
  }

  /**
   * The first point of the branch that leaves a bifurcation in a direction. The distance along it
   * is held and the parameter is free, so Newton's method cannot fall back onto the old branch.
   *
   * @param furthest the most by which the parameter may change
   */
  public ContinuationPoint departing(BranchSwitch departure, double furthest) {
    UnknownSpace space = course.space(departure.origin());
    double[] origin = space.pack(departure.origin());
    double[] direction = departure.direction(space);
    double from = course.valueAt(departure.origin());
    double length = Pace.of(departure.origin()).longest() / 12;
    boolean small = departure.origin().equations().small();
    RuntimeException failure = null;
    while (length > (small ? SHORTEST / 1000 : 100 * SHORTEST)) {
      double[] guess = Vectors.sum(1, origin, length, direction);
      try {
        Found found = resolver.correct(space, guess, direction, false);
        double[] chord = Vectors.sum(1, unknowns(found.solution(), space), -1, origin);
        double to = course.valueAt(found.solution());
        double near = from + Math.copySign(1e-7 * space.parameterScale(), to - from);
        boolean passes =
            Math.abs(to - from) > Math.abs(near - from) && course.firstStop(near, to).isPresent();
        // In a small system the metric may be far off here; it is fitted to this point afterwards.
        boolean close =
            space.norm(chord) < 10 * length
                || (small && Math.abs(to - from) < CLOSE * space.parameterScale());
        if (!passes && close && Math.abs(to - from) <= furthest) {
          double[] rough = Vectors.sum(2 / length, chord, -1, direction);
          return new ContinuationPoint(
              found.solution(), tangent(found, space, rough), 2 * space.norm(chord));
        }
      } catch (ConvergenceException | BadInputException e) {
        failure = e;
      }
      length /= 3;
    }
    throw stuck("No branch could be started from " + course.describe(departure.origin()), failure);
  }

  /** The point after {@code last}; {@code before} is the one before that, if there is one. */
  public ContinuationPoint next(@Nullable Solution before, ContinuationPoint last) {
    TimeLayout layout = resolver.resolution().suiting(last.solution());
    UnknownSpace space = course.space(Resampling.to(layout, last.solution()));
    double[] z = space.pack(space.origin());
    double[] raw = AdaptiveSolver.convert(last.solution().layout(), last.tangent(), layout);
    double[] tangent = Vectors.scaled(1 / space.norm(raw), raw);
    double length = Math.min(last.step(), EndDetector.room(space, tangent));
    if (before == null && course.centre().length > 0) {
      // The first point's step was measured before the metric was fitted.
      length = Math.min(Pace.of(last.solution()).longest() / 12, EndDetector.room(space, tangent));
    }
    if (course.maxStep() > 0) {
      length =
          Math.min(length, course.maxStep() / STRETCH / Math.abs(tangent[space.parameterIndex()]));
    }
    Parabola path = new Parabola(z, tangent, curvature(space, tangent, before, length));
    RuntimeException failure = null;
    for (; length > SHORTEST; length /= 2) {
      try {
        Optional<ContinuationPoint> point = attempt(space, path, length, last.step());
        if (point.isPresent()) {
          return point.get();
        }
      } catch (ConvergenceException | BadInputException e) {
        failure = e;
        length /= 2;
      }
    }
    throw stuck(
        "The branch could not be followed beyond " + course.describe(last.solution()), failure);
  }

  /** The prediction z + s t + s² c. */
  private record Parabola(double[] z, double[] tangent, double[] curvature) {
    double[] at(double s) {
      return Vectors.sum(1, Vectors.sum(1, z, s, tangent), s * s, curvature);
    }

    double parameter(double s) {
      int p = z.length - 1;
      return z[p] + s * tangent[p] + s * s * curvature[p];
    }

    /** Where, between 0 and a length that passes it, the parameter has a value. */
    double reaching(double value, double length) {
      double near = 0;
      double far = length;
      for (int i = 0; i < 50; i++) {
        double middle = (near + far) / 2;
        if ((parameter(middle) - value) * (parameter(0) - value) > 0) {
          near = middle;
        } else {
          far = middle;
        }
      }
      return far;
    }
  }

  private Optional<ContinuationPoint> attempt(
      UnknownSpace space, Parabola path, double length, double planned) {
    double from = path.parameter(0);
    Optional<Double> stop = course.firstStop(from, path.parameter(STRETCH * length));
    double s = stop.map(value -> path.reaching(value, STRETCH * length)).orElse(length);
    double[] guess = path.at(s);
    stop.ifPresent(value -> guess[space.parameterIndex()] = value);
    Found found = resolver.correct(space, guess, stop.isPresent() ? null : path.tangent(), false);
    double[] reached = unknowns(found.solution(), space);
    double to = reached[space.parameterIndex()];
    double correction = space.norm(Vectors.sum(1, reached, -1, guess));
    // A change of mesh alone moves the solution by about the scheme's error.
    double allowed = MOST_CORRECTION * s + 10 * resolver.resolution().tolerance();
    boolean passes = stop.isEmpty() && course.firstStop(from, to).isPresent();
    if (passes || (correction > allowed && length > CORNER)) {
      return Optional.empty();
    }
    double[] chord = Vectors.sum(1 / s, reached, -1 / s, path.z());
    double[] rough =
        s < 0.01 * planned ? path.tangent() : Vectors.sum(2, chord, -1, path.tangent());
    double[] tangent = tangent(found, space, rough);
    double[] comparable =
        AdaptiveSolver.convert(found.solution().layout(), tangent, space.origin().layout());
    double turn =
        Math.acos(Math.min(1, space.dot(comparable, path.tangent()) / space.norm(comparable)));
    Pace pace = Pace.of(found.solution());
    if (turn > 3 * pace.turn() && length > CORNER) {
      return Optional.empty();
    }
    double strain = Math.max(turn / pace.turn(), 4 * correction / allowed);
    double next = Math.max(length / 2, Math.min(2 * length, s / strain));
    if (stop.isPresent() && strain < 1) {
      next = Math.max(next, length);
    }
    return Optional.of(
        new ContinuationPoint(found.solution(), tangent, Math.min(pace.longest(), next)));
  }

  /** The second-order term of the parabola that also passes through the point before. */
  private double[] curvature(
      UnknownSpace space, double[] tangent, @Nullable Solution before, double length) {
    if (before == null) {
      return new double[tangent.length];
    }
    double[] back = Vectors.sum(1, unknowns(before, space), -1, space.pack(space.origin()));
    double distance = -space.dot(back, tangent);
    return distance < length / 4
        ? new double[tangent.length]
        : withoutShift(space, Vectors.sum(1 / (distance * distance), back, 1 / distance, tangent));
  }

  /**
   * The integral condition keeps any shift in time that a prediction has, so one would be handed on
   * from step to step, and blur the fronts of a stiff orbit.
   */
  private double[] withoutShift(UnknownSpace space, double[] change) {
    Solution orbit = space.origin();
    Equations equations = orbit.equations();
    boolean free = resolver.phase() == PhaseConstraint.INTEGRAL && !equations.forced();
    if (!(free && orbit.isOrbit() && equations.small())) {
      return change;
    }
    double[] velocity = new double[change.length];
    SchemeMatrices.of(orbit.layout(), equations.quadratic())
        .derivative()
        .apply(orbit.slices(), velocity, equations.dimension());
    return Vectors.sum(
        1, change, -space.dot(change, velocity) / space.dot(velocity, velocity), velocity);
  }

  private static double[] tangent(Found found, UnknownSpace space, double[] rough) {
    Solution solution = found.solution();
    return found
        .corrector()
        .tangent(
            solution, AdaptiveSolver.convert(space.origin().layout(), rough, solution.layout()));
  }

  private static double[] unknowns(Solution solution, UnknownSpace space) {
    return space.pack(Resampling.to(space.origin().layout(), solution));
  }

  private static ConvergenceException stuck(String what, @Nullable RuntimeException cause) {
    String why = cause == null ? "every step left the branch" : cause.getMessage();
    return new ConvergenceException(
        what + ": " + why + ". Try a range that ends before it, or a finer grid or resolution.");
  }
}
