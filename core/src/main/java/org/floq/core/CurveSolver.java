package org.floq.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.floq.core.internal.user.UserEquations;
import org.floq.core.spi.Curves;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.study.CodimensionTwo;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.CurveMark;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.SolverSettings;

/**
 * Follows a bifurcation both ways as a second parameter varies, and locates the points of
 * codimension two. It is immutable: each option gives a new solver.
 */
public final class CurveSolver {
  private final Provenance start;
  private final ContinuationPlan plan;
  private final Consumer<? super InvariantSet> observer;

  private CurveSolver(
      Provenance start, ContinuationPlan plan, Consumer<? super InvariantSet> observer) {
    this.start = start;
    this.plan = plan;
    this.observer = observer;
  }

  /**
   * A solver for a range of the second parameter, which must hold the bifurcation's own value of
   * it. Orbits keep the scheme in which the bifurcation was found.
   */
  public static CurveSolver of(
      BifurcationPoint bifurcation, String parameter, double from, double to) {
    Provenance start = Provenance.of(bifurcation);
    Equations system = start.point().solution().equations().whole();
    try {
      String name = UserEquations.parameterName(parameter, system.parameters());
      ContinuationPlan plan =
          new ContinuationPlan(
              name, from, to, List.of(), 1, 0, ContinuationPlan.DEFAULT_MAX_POINTS, 0);
      Curves.check(Objects.requireNonNull(start.point().event()), system, plan);
      return new CurveSolver(start, plan, point -> {});
    } catch (BadInputException e) {
      throw InputErrors.forUser(e);
    }
  }

  /** Puts a point on each of these values of the second parameter, whenever the curve passes it. */
  public CurveSolver landingOn(double... values) {
    List<Double> at = Arguments.within(plan.from(), plan.to(), values);
    return new CurveSolver(start, plan.with(at, plan.hopf(), plan.generations()), observer);
  }

  /** Hands over each point's solution at once, so that a failure loses none. */
  public CurveSolver reportingTo(Consumer<? super InvariantSet> other) {
    return new CurveSolver(start, plan, Objects.requireNonNull(other));
  }

  /**
   * Follows the curve to both of its ends.
   *
   * @throws ConvergenceException if one half cannot be followed to an end, once the other is done
   */
  public BifurcationCurve follow() {
    InMemoryJournal journal = new InMemoryJournal(start.scheme(), start.range(), observer);
    try {
      Curves.follow(
          start.point(),
          start.point().solution().equations().whole(),
          start.range(),
          plan,
          start.scheme().settings(SolverSettings.DEFAULT.multipliers()),
          journal);
    } catch (BadInputException e) {
      throw InputErrors.forUser(e);
    }
    return curve(journal);
  }

  /**
   * Branch 1 leaves the start towards larger values and is followed first; branch 0 is the rest.
   */
  private static BifurcationCurve curve(InMemoryJournal journal) {
    List<Point> ordered = new ArrayList<>(journal.points(0));
    Collections.reverse(ordered);
    ordered.addAll(journal.points(1));
    List<BifurcationPoint> points = new ArrayList<>();
    List<CodimensionTwoPoint> specialPoints = new ArrayList<>();
    for (Point point : ordered) {
      CurveMark mark = Objects.requireNonNull(Objects.requireNonNull(point.event()).curve());
      CodimensionTwo special = mark.special();
      if (special == null) {
        points.add(journal.bifurcation(point));
      } else {
        specialPoints.add(
            new CodimensionTwoPoint(
                Degeneracy.valueOf(special.name()), mark.detail(), journal.bifurcation(point)));
      }
    }
    BifurcationDiagram halves = journal.diagram();
    List<String> endings = new ArrayList<>();
    halves.branches().forEach(half -> endings.add(0, half.ending()));
    return new BifurcationCurve(
        List.copyOf(points),
        List.copyOf(specialPoints),
        List.copyOf(endings),
        halves.warnings(),
        halves.cost());
  }
}
