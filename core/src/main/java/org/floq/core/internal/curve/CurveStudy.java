package org.floq.core.internal.curve;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.floq.core.internal.branch.Crossing;
import org.floq.core.internal.branch.CrossingRelocation;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.internal.study.BranchFollower;
import org.floq.core.internal.study.ConservingJournal;
import org.floq.core.internal.study.Solvers;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.study.BranchTangent;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.study.StartingGuess;
import org.floq.krylov.ConvergenceException;

/** Follows a bifurcation both ways in a second parameter. Its start is step 0 of branch 1. */
public final class CurveStudy {
  private static final PointId START = new PointId(1, 0, 0);

  /**
   * A branch turns back at an event if its tangent has a smaller cosine with the parameter's axis.
   */
  private static final double TURNING = 1e-2;

  private final CurveProblem problem;
  private final Point guess;
  private final Equations survey;
  private final Journal journal;

  /**
   * Prepares a curve.
   *
   * @param system the equations on the curve's mesh, at the event's parameter values
   * @param firstWidth the length of the range in which the event was found; 0 if that is not known
   */
  public CurveStudy(
      Point event,
      Equations system,
      double firstWidth,
      ContinuationPlan plan,
      SolverSettings settings,
      Journal journal) {
    Event known = Objects.requireNonNull(event.event());
    boolean wavenumber = !system.parameters().containsKey(plan.parameter());
    Equations equations = system.longTerm(wavenumber ? null : plan.parameter());
    equations =
        event.solution().winding().hasAngles()
            ? equations.wound(event.solution().winding())
            : equations;
    ConservingJournal held =
        new ConservingJournal(
            journal,
            equations,
            new StartingGuess(null, 0, event.solution()),
            wavenumber ? null : plan);
    this.journal = held;
    survey = held.equations();
    guess = moved(event, survey);
    Solution start = guess.solution();
    Solvers solvers = Solvers.of(survey, settings);
    double size = TimeAverage.of(start).norm(start.slices());
    double firstScale =
        Math.abs(known.value()) > 1e-3 * firstWidth && start.equations().easyParameter().isPresent()
            ? Math.abs(known.value()) / 2
            : firstWidth > 0 ? firstWidth : 1;
    problem =
        new CurveProblem(
            known.kind(),
            known.parameter(),
            firstScale,
            size > 1e-6
                ? Math.max(
                    size / 2, SolverStrategy.of(start).fitsScales() ? Math.min(1, 10 * size) : 0)
                : 1,
            plan,
            wavenumber,
            rate(start, known.mode(), solvers),
            settings,
            solvers);
  }

  /**
   * Follows both halves.
   *
   * @throws ConvergenceException at the end, if one of them could not be followed to an end
   */
  public void run() {
    journal.progress("the first point", 0);
    Point start = journal.recall(START).orElse(null);
    ExaminedCurvePoint first = null;
    if (start == null) {
      first =
          new ExaminedCurvePoint(
              problem,
              Solvers.explained(() -> through(problem, guess), "The first point of the curve"));
      start = first.stored(START, null, "");
      journal.record(start);
    }
    ConvergenceException failure = null;
    for (int branch = 1; branch >= 0; branch--) {
      try {
        CurveEnds.CurveEnd end =
            new HalfCurve(problem, journal, branch, start, this::onSurvey).run(first);
        journal.branchEnded(branch, null, end.reason());
        if (end.closed()) {
          break;
        }
      } catch (ConvergenceException e) {
        failure = failure == null ? e : failure;
        journal.branchEnded(branch, null, "failed: " + e.getMessage());
      }
    }
    warnOfEarlierModes();
    if (failure != null) {
      throw failure;
    }
  }

  /** The recorded points that are no special ones, and the extrema. */
  public List<Point> points() {
    List<Point> points = new ArrayList<>();
    for (int branch = 1; branch >= 0; branch--) {
      for (int step = 1 - branch;
          journal.recall(new PointId(branch, step, 0)).isPresent();
          step++) {
        Optional<Point> next = journal.recall(new PointId(branch, step, 0));
        for (int event = 1; next.isPresent(); event++) {
          next.filter(point -> Objects.requireNonNull(point.event()).isCurvePoint())
              .ifPresent(points::add);
          next = journal.recall(new PointId(branch, step, event));
        }
      }
    }
    return points;
  }

  /** The point of the curve at a stored one's second parameter, heading up that. */
  static ContinuationPoint<CurvePoint> through(CurveProblem problem, Point near) {
    double[] branch = Objects.requireNonNull(near.heading()).tangent();
    UnknownSpace space = problem.space(near.solution()).inner();
    double[] axis = space.axis(space.parameterIndex());
    // No mode crosses on the branch that turns back at a pitchfork, so the other branch is taken.
    boolean turns =
        problem.kind() == EventKind.BRANCH_POINT
            && Math.abs(space.dot(branch, axis)) < TURNING * space.norm(branch) * space.norm(axis);
    return CurveCoordinates.through(
        problem,
        near.solution(),
        Objects.requireNonNull(near.event()).mode(),
        turns ? axis : branch,
        1);
  }

  private void warnOfEarlierModes() {
    if (problem.stability().count() == 0) {
      journal.warn(
          "With --multipliers 0 no other mode was watched, so one may cross before this curve, and the points where it does are not listed.");
      return;
    }
    DoubleSummaryStatistics later =
        points().stream()
            .filter(
                point ->
                    Objects.requireNonNull(Objects.requireNonNull(point.event()).curve()).unstable()
                        > 0)
            .mapToDouble(
                point ->
                    problem.second(point.solution(), Objects.requireNonNull(point.event()).mode()))
            .summaryStatistics();
    if (later.getCount() > 0) {
      String name = problem.plan().parameter();
      journal.warn(
          "Another mode is unstable already at %d of the points, from %s to %s. There the curve is not the threshold of instability."
              .formatted(
                  later.getCount(),
                  GridTransfer.describe(name, later.getMin()),
                  GridTransfer.describe(name, later.getMax())));
    }
  }

  private Point onSurvey(Point point) {
    return moved(point, survey.withAll(point.solution().equations().parameters()));
  }

  /** An event as a guess in another system. */
  private static Point moved(Point point, Equations target) {
    Event event = Objects.requireNonNull(point.event());
    Solution solution = point.solution();
    boolean whole = solution.equations().stateSector().symmetry() == SymmetryClass.NONE;
    Equations there =
        (whole
                ? target.whole()
                : target
                    .symmetric()
                    .orElseThrow(
                        () ->
                            new BadInputException(
                                "The event's flow has a symmetry that this one lacks. Leave out --set.")))
            .with(event.parameter(), event.value());
    if (there.easyParameter().isEmpty()) {
      return point.withSolution(
          new Solution(
              there,
              solution.layout(),
              solution.periodIn(there),
              solution.slices(),
              solution.residual()));
    }
    Crossing known =
        new Crossing(event.kind(), BranchFollower.continuationPoint(point), event.mode());
    Crossing crossing = CrossingRelocation.moved(known, event.parameter(), there);
    return new Point(
        point.id(),
        crossing.point().solution(),
        0,
        Map.of(),
        null,
        new BranchTangent(crossing.point().tangent(), 0),
        event.withMode(crossing.mode()));
  }

  /**
   * The size of the next eigenvalue of a small system's steady state, or else of the critical one.
   */
  private static double rate(Solution start, Mode critical, Solvers solvers) {
    if (start.isOrbit() || !SolverStrategy.of(start).findsAllModes()) {
      return critical.rotation() > 0 ? critical.rotation() : 1;
    }
    double[] sizes =
        solvers.stability().of(start).modes().stream()
            .mapToDouble(mode -> Math.hypot(mode.growth(), mode.rotation()))
            .sorted()
            .toArray();
    double next = sizes.length < 2 ? 0 : Math.max(sizes[1], 1e-3 * sizes[sizes.length - 1]);
    return critical.pair() ? critical.rotation() : next > 0 ? next : 1;
  }
}
