package org.floq.core.internal.curve;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.floq.core.internal.branch.Attempt;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.continuation.ParameterRange;
import org.floq.core.internal.continuation.PseudoArclength;
import org.floq.core.internal.continuation.StepLimits;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.study.CodimensionTwo;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.CurveMark;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows a curve one way from its start, recalling from the journal what it can and recording the
 * rest. The special points of a step are recorded before the step's own point, so a recalled point
 * has all of them.
 */
final class HalfCurve {
  /**
   * A curve that can go no further within this share of the range from its end has reached that.
   */
  private static final double AT_END = 1e-5;

  /** A branch turns back where its unit tangent has a smaller part along the first parameter. */
  private static final double UPRIGHT = 1e-5;

  private final CurveProblem problem;
  private final Journal journal;
  private final int branch;
  private final Point start;
  private final UnaryOperator<Point> onSurvey;
  private final CurveEnds ends;
  private final ParameterRange range;
  private final StepLimits limits;

  /**
   * Prepares the half with a number.
   *
   * @param branch 0 heads for the start of the plan's range, and 1 for its end
   * @param onSurvey gives a recalled point as a guess on the curve's own mesh
   */
  HalfCurve(
      CurveProblem problem,
      Journal journal,
      int branch,
      Point start,
      UnaryOperator<Point> onSurvey) {
    this.problem = problem;
    this.journal = journal;
    this.branch = branch;
    this.start = start;
    this.onSurvey = onSurvey;
    ContinuationPlan plan = problem.plan();
    ends = new CurveEnds(problem, start.solution(), second(start));
    // Each return to the start's value shows whether the curve is closed.
    range =
        new ParameterRange(
            Math.min(plan.from(), plan.to()),
            Math.max(plan.from(), plan.to()),
            Stream.concat(plan.at().stream(), Stream.of(second(start))).toList());
    limits = SolverStrategy.of(start.solution()).stepLimits();
  }

  /**
   * {@code first} is the start as it has just been solved for, heading up the second parameter, if
   * it has.
   */
  CurveEnds.CurveEnd run(@Nullable ExaminedCurvePoint first) {
    double heading = Math.signum(problem.plan().to() - problem.plan().from()) * (2 * branch - 1);
    Point before = null;
    Point last = start;
    int step = 0;
    Optional<CurveEnds.CurveEnd> end = ends.at(start.solution(), second(start), 0, heading);
    for (Point next = recall(1); end.isEmpty() && next != null; next = recall(step + 1)) {
      heading = Math.signum(second(next) - second(last));
      before = last;
      last = next;
      end = ends.at(last.solution(), second(last), ++step, heading);
    }
    if (end.isPresent()) {
      return finished(end.get(), last, step);
    }
    ExaminedCurvePoint here = step == 0 && first != null ? first : resumed(before, last);
    return walk(step == 0 ? turned(here, heading) : here, step);
  }

  private CurveEnds.CurveEnd walk(ExaminedCurvePoint from, int stepsDone) {
    CurvePoint before = null;
    ExaminedCurvePoint here = from;
    double length = from.at().step() > 0 ? from.at().step() : limits.longest() / 2;
    for (int step = stepsDone + 1; ; step++) {
      tell(here.point());
      ContinuationPoint<CurvePoint> next;
      try {
        next = advance(before, here.at(), length);
      } catch (ConvergenceException e) {
        return stuck(here.point(), e);
      }
      if (isFold(next.solution()) && (step == 1 || isFold(here.point()))) {
        throw new ConvergenceException(
            "%s breaks the symmetry that makes the branch point: at %s it has become a fold. Vary another parameter, or find that fold with 'floq continue' and follow it."
                .formatted(problem.plan().parameter(), problem.describe(next.solution())));
      }
      ExaminedCurvePoint there = new ExaminedCurvePoint(problem, next);
      Optional<CurveEnds.CurveEnd> special = recordSpecialPoints(here, there, step);
      if (special.isPresent()) {
        return special.get();
      }
      Point point = there.stored(new PointId(branch, step, 0), null, "");
      journal.record(point);
      Optional<CurveEnds.CurveEnd> end =
          ends.at(point.solution(), next.solution().second(), step, next.slope());
      if (end.isPresent()) {
        return finished(end.get(), point, step);
      }
      before = here.point();
      here = there;
      length = next.step();
    }
  }

  /**
   * Whether the branch turns back at what should be a branch point. Both have the same test
   * function.
   */
  private boolean isFold(CurvePoint point) {
    double[] branch = point.branch();
    return problem.kind() == EventKind.BRANCH_POINT
        && Math.abs(branch[branch.length - 1])
            < UPRIGHT * problem.space(point.solution()).inner().parameterScale();
  }

  private ContinuationPoint<CurvePoint> advance(
      @Nullable CurvePoint before, ContinuationPoint<CurvePoint> last, double planned) {
    CurveCoordinates coordinates = new CurveCoordinates(problem, last);
    double[] tangent = coordinates.space().unit(coordinates.tangentOf(last));
    double longest = Math.min(planned, CurveEnds.longestStep(coordinates.space(), tangent));
    if (problem.plan().maxStep() > 0) {
      longest =
          Math.min(
              longest,
              problem.plan().maxStep()
                  / PseudoArclength.STRETCH
                  / Math.abs(tangent[tangent.length - 1]));
    }
    return new PseudoArclength<>(coordinates, range, limits).next(before, last, longest);
  }

  private Optional<CurveEnds.CurveEnd> recordSpecialPoints(
      ExaminedCurvePoint here, ExaminedCurvePoint there, int step) {
    SpecialPoints search = new SpecialPoints(problem, here, there);
    List<SpecialPoints.SpecialPoint> found = search.all();
    search.warnings().forEach(journal::warn);
    for (int k = 0; k < found.size(); k++) {
      SpecialPoints.SpecialPoint special = found.get(k);
      Point point =
          special
              .point()
              .stored(new PointId(branch, step, k + 1), special.kind(), special.detail());
      journal.record(point);
      if (special.ends()) {
        String name = new CurveMark(special.kind(), special.detail(), 0).label();
        return Optional.of(
            new CurveEnds.CurveEnd(
                "the critical pair meets on the real axis, at the "
                    + name
                    + " point at "
                    + problem.describe(special.point().point())));
      }
    }
    return Optional.empty();
  }

  /**
   * A curve of folds of orbits that shrink ends at a generalised Hopf point, which is then located.
   */
  private CurveEnds.CurveEnd finished(CurveEnds.CurveEnd end, Point last, int step) {
    if (!end.shrunk() || problem.kind() != EventKind.FOLD) {
      return end;
    }
    return Attempt.of(() -> HopfEnd.near(problem, onSurvey.apply(last).solution()))
        .map(
            hopf -> {
              journal.record(
                  hopf.stored(
                      new PointId(branch, step + 1, 1), CodimensionTwo.GENERALISED_HOPF, ""));
              return new CurveEnds.CurveEnd(
                  "the orbits shrink to a steady state, at the generalised-hopf point at "
                      + problem.describe(hopf.point()));
            })
        .orElse(end);
  }

  private CurveEnds.CurveEnd stuck(CurvePoint last, ConvergenceException cause) {
    if (Math.min(last.second() - range.low(), range.high() - last.second())
        < AT_END * range.width()) {
      return new CurveEnds.CurveEnd(
          "came as near to the end of the range as it can, at " + problem.describe(last));
    }
    throw new ConvergenceException(
        "The curve could not be followed beyond %s: %s. Try a range that ends before it."
            .formatted(problem.describe(last), cause.getMessage()),
        cause);
  }

  /** The last recalled point, solved again, and heading away from the one before. */
  private ExaminedCurvePoint resumed(@Nullable Point before, Point last) {
    ContinuationPoint<CurvePoint> at = CurveStudy.through(problem, onSurvey.apply(last));
    ExaminedCurvePoint again =
        new ExaminedCurvePoint(
            problem,
            new ContinuationPoint<>(
                at.solution(), at.tangent(), Objects.requireNonNull(last.heading()).step()));
    if (before == null) {
      return again;
    }
    CurveCoordinates coordinates = new CurveCoordinates(problem, at);
    double[] chord =
        Vectors.sum(
            1,
            coordinates.of(at.solution()),
            -1,
            coordinates.space().pack(onSurvey.apply(before).solution(), second(before)));
    return coordinates.dot(chord, coordinates.tangentOf(at)) > 0 ? again : again.reversed();
  }

  private static ExaminedCurvePoint turned(ExaminedCurvePoint point, double heading) {
    return point.at().slope() * heading >= 0 ? point : point.reversed();
  }

  private @Nullable Point recall(int step) {
    return journal.recall(new PointId(branch, step, 0)).orElse(null);
  }

  private double second(Point point) {
    return problem.second(point.solution(), Objects.requireNonNull(point.event()).mode());
  }

  private void tell(CurvePoint point) {
    double goal = branch == 0 ? problem.plan().from() : problem.plan().to();
    double done = (point.second() - second(start)) / (goal - second(start));
    journal.progress(
        "the curve beyond " + problem.describe(point), done > 0 ? Math.min(1, done) : 0);
  }
}
