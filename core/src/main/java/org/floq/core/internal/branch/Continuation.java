package org.floq.core.internal.branch;

import java.util.Optional;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.continuation.PseudoArclength;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.AdaptiveSolver.Found;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/** Continuation of steady states and orbits: how a branch starts, and how long its steps may be. */
public record Continuation(AdaptiveSolver solver, ContinuationOptions options) {
  /** A switch that moves the parameter by less than this share of the range is near enough. */
  private static final double CLOSE = 1e-4;

  /**
   * Where the parameter acts only through an orbit's mean, the mean Jacobian sees no way for it to
   * change the amplitude, and is singular. A plane tilted so far towards the parameter avoids that.
   */
  private static final double TILT = 1e-2;

  /** Steps shrink below this arclength on the way into a hairpin. */
  private static final double CRAMPED = 1e-4;

  /** The continuation whose metric suits the branch that starts at a point. */
  Continuation fittedTo(ContinuationPoint<Solution> first, boolean switched) {
    return new Continuation(solver, options.fittedTo(first, switched));
  }

  /** The branch through a solution, heading up (+1) or down (-1) the parameter. */
  public ContinuationPoint<Solution> through(Solution solution, int direction) {
    UnknownSpace space = options.space(solution);
    Found found = solver.correct(space, space.pack(solution), null, false);
    UnknownSpace around = options.space(found.solution());
    double[] rough = Vectors.scaled(direction, around.axis(around.parameterIndex()));
    double[] tangent = found.corrector().tangent(found.solution(), rough);
    return new ContinuationPoint<>(found.solution(), tangent, options.limits().longest() / 4);
  }

  /**
   * The first point of the branch that leaves a bifurcation in a direction. The distance along it
   * is held and the parameter is free, so Newton's method cannot fall back onto the old branch.
   *
   * @param furthest the most by which the parameter may change
   */
  public ContinuationPoint<Solution> switching(BranchSwitch onto, double furthest) {
    try {
      return switching(onto, furthest, 0);
    } catch (ConvergenceException e) {
      if (onto.origin().isOrbit() && !SolverStrategy.of(onto.origin()).factorsJacobian()) {
        return switching(onto, furthest, TILT);
      }
      throw e;
    }
  }

  private ContinuationPoint<Solution> switching(BranchSwitch onto, double furthest, double tilt) {
    UnknownSpace space = options.space(onto.origin());
    SolutionCoordinates coordinates = new SolutionCoordinates(solver, space);
    double[] origin = space.pack(onto.origin());
    double[] direction = onto.direction(space);
    double[] normal = Vectors.sum(1, direction, tilt, space.axis(space.parameterIndex()));
    double from = options.valueAt(onto.origin());
    boolean fitted = SolverStrategy.of(onto.origin()).fitsScales();
    double shortest = PseudoArclength.SHORTEST * (fitted ? 1e-3 : 100);
    String failure = "every step left the branch";
    for (double length = firstStep(); length > shortest; length /= 3) {
      try {
        var found = coordinates.correct(Vectors.sum(1, origin, length, direction), normal);
        double[] chord = Vectors.sum(1, coordinates.of(found.solution()), -1, origin);
        double to = options.valueAt(found.solution());
        double near = from + Math.copySign(1e-7 * space.parameterScale(), to - from);
        boolean passes =
            Math.abs(to - from) > Math.abs(near - from)
                && options.range().firstStop(near, to).isPresent();
        // The metric may be far off here, if it is to be fitted to this point afterwards.
        boolean close =
            space.norm(chord) < 10 * length
                || (fitted && Math.abs(to - from) < CLOSE * space.parameterScale());
        if (!passes && close && Math.abs(to - from) <= furthest) {
          double[] tangent = found.tangent().apply(Vectors.sum(2 / length, chord, -1, direction));
          return new ContinuationPoint<>(found.solution(), tangent, 2 * space.norm(chord));
        }
      } catch (ConvergenceException | BadInputException e) {
        failure = String.valueOf(e.getMessage());
      }
    }
    throw stuck("No branch could be started from " + options.describe(onto.origin()), failure);
  }

  /** The point after {@code last}; {@code before} is the one before that, if there is one. */
  ContinuationPoint<Solution> next(@Nullable Solution before, ContinuationPoint<Solution> last) {
    TimeLayout layout = solver.resolution().suiting(last.solution());
    UnknownSpace space = options.space(Resampling.to(layout, last.solution()));
    SolutionCoordinates coordinates = new SolutionCoordinates(solver, space);
    double[] raw = coordinates.tangentOf(last);
    double[] tangent = Vectors.scaled(1 / space.norm(raw), raw);
    // The first point's step was measured before the metric was fitted.
    double planned = before == null && options.centre().length > 0 ? firstStep() : last.step();
    double longest = EndDetector.longestStep(space, tangent);
    if (options.maxStep() > 0) {
      double slope = Math.abs(tangent[space.parameterIndex()]);
      longest = Math.min(longest, options.maxStep() / PseudoArclength.STRETCH / slope);
    }
    ContinuationPoint<Solution> next;
    try {
      next = stepIn(space, before, last, Math.min(planned, longest));
    } catch (ConvergenceException e) {
      return roundHairpin(space, tangent, last, longest)
          .orElseThrow(
              () ->
                  stuck(
                      "The branch could not be followed beyond "
                          + options.describe(last.solution()),
                      String.valueOf(e.getMessage())));
    }
    // A step that lands on the other side of a hairpin may send the branch back the way it came.
    boolean cut =
        next.step() < CRAMPED
            && Hairpin.cut(space, tangent, coordinates.tangentOf(next), options.limits());
    return cut ? roundHairpin(space, tangent, last, longest).orElse(next) : next;
  }

  /**
   * One step with each variable in a unit of its own, if the unit tangent leads into a {@link
   * Hairpin}. All lengths that go in or come out are in the branch's own metric, so the next step
   * is as any other.
   */
  private Optional<ContinuationPoint<Solution>> roundHairpin(
      UnknownSpace space, double[] tangent, ContinuationPoint<Solution> last, double longest) {
    UnknownSpace own = Hairpin.opened(space, tangent).orElse(null);
    if (own == null) {
      return Optional.empty();
    }
    double length = Math.min(firstStep(), longest * own.norm(tangent));
    return Attempt.of(() -> stepIn(own, null, last, length))
        .map(
            next -> {
              double size = options.space(next.solution()).norm(next.tangent());
              return new ContinuationPoint<>(
                  next.solution(), Vectors.scaled(1 / size, next.tangent()), size * next.step());
            });
  }

  private ContinuationPoint<Solution> stepIn(
      UnknownSpace space,
      @Nullable Solution before,
      ContinuationPoint<Solution> last,
      double length) {
    SolutionCoordinates coordinates = new SolutionCoordinates(solver, space);
    return new PseudoArclength<>(coordinates, options.range(), options.limits())
        .next(before, last, length);
  }

  private double firstStep() {
    return options.limits().longest() / 12;
  }

  private static ConvergenceException stuck(String what, String why) {
    return new ConvergenceException(
        what + ": " + why + ". Try a range that ends before it, or a finer grid or resolution.");
  }
}
