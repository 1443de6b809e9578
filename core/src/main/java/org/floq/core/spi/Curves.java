package org.floq.core.spi;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.floq.core.internal.accuracy.CurveRefinement;
import org.floq.core.internal.accuracy.MeshPilot;
import org.floq.core.internal.curve.CurveStudy;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.study.AccuracyGoal;
import org.floq.core.spi.study.CodimensionTwo;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.CurveMark;
import org.floq.core.spi.study.DegreeHistory;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.SolverSettings;

/** Curves of bifurcations in two parameters. */
public final class Curves {
  private Curves() {}

  /**
   * Refuses a second parameter or a range in which an event cannot be followed.
   *
   * @param system the equations at the event's parameter values
   */
  public static void check(Event event, Equations system, ContinuationPlan plan) {
    Study.check(plan);
    if (event.bracket() != null) {
      throw new BadInputException(
          "This event has only a bracket, so it cannot be followed. Locate it first, with a narrower range or a smaller --max-step.");
    }
    CurveMark mark = event.curve();
    if (mark != null && (mark.isDoubleRoot() || mark.special() == CodimensionTwo.CUSP)) {
      throw new BadInputException(
          "This is a %s point, at which the curve has no single direction. Name an ordinary point of it."
              .formatted(mark.label()));
    }
    if (!system.parameters().containsKey(event.parameter())) {
      throw new BadInputException(
          "This event lies on a conservative family, labelled by "
              + event.parameter()
              + ", and cannot be followed in a parameter.");
    }
    if (plan.parameter().equals(event.parameter())) {
      throw new BadInputException(
          "%s is the event's own parameter, which the curve solves for. Vary a second one."
              .formatted(plan.parameter()));
    }
    boolean wavenumber = !system.parameters().containsKey(plan.parameter());
    double value =
        wavenumber
            ? event.mode().wavenumber()
            : Objects.requireNonNull(system.parameters().get(plan.parameter()));
    if (wavenumber && Math.min(plan.from(), plan.to()) <= 0) {
      throw new BadInputException("A wavenumber must be positive.");
    }
    for (double end : wavenumber ? List.<Double>of() : List.of(plan.from(), plan.to())) {
      Study.checkEnd(system, plan.parameter(), end);
    }
    if ((value - plan.from()) * (plan.to() - value) < 0) {
      throw new BadInputException(
          "The event lies at %s, outside the range. Give one that holds that value."
              .formatted(GridTransfer.describe(plan.parameter(), value)));
    }
  }

  /**
   * Follows an event both ways, on the mesh of a system.
   *
   * @param firstWidth the length of the range in which the event was found; 0 if that is not known
   */
  public static void follow(
      Point event,
      Equations system,
      double firstWidth,
      ContinuationPlan plan,
      SolverSettings settings,
      Journal journal) {
    check(Objects.requireNonNull(event.event()), system, plan);
    new CurveStudy(event, system, firstWidth, plan, settings, journal).run();
  }

  /** The same to an accuracy. The curve keeps the mesh of the event's own survey, if it had one. */
  public static void follow(
      Point event,
      Equations system,
      double firstWidth,
      ContinuationPlan plan,
      SolverSettings settings,
      AccuracyGoal goal,
      Journal journal) {
    check(Objects.requireNonNull(event.event()), system, plan);
    SolverSettings allowed = AccurateStudy.forBranches(settings, goal.accuracy());
    Equations survey =
        surveyed(journal.recall(new PointId(1, 0, 0)).orElse(event))
            .orElseGet(() -> fitted(system, event, settings, goal, journal))
            .withAll(system.parameters());
    CurveStudy study = new CurveStudy(event, survey, firstWidth, plan, allowed, journal);
    study.run();
    boolean fixed = !system.parameters().containsKey(plan.parameter());
    new CurveRefinement(goal, fixed ? allowed.withSpanwise(null) : allowed, journal)
        .run(study.points());
  }

  private static Optional<Equations> surveyed(Point point) {
    Event event = Objects.requireNonNull(point.event());
    DegreeHistory history = event.history();
    Equations own = point.solution().equations();
    return history != null
        ? own.refinement().flatMap(mesh -> mesh.withDegree(history.survey()))
        : Optional.of(own)
            .filter(
                same ->
                    event.curve() != null
                        && own.refinement().isPresent()
                        && point.id().equals(new PointId(1, 0, 0)));
  }

  private static Equations fitted(
      Equations system, Point event, SolverSettings settings, AccuracyGoal goal, Journal journal) {
    journal.progress("choosing the elements", 0);
    Equations form = system.symmetric().orElse(system);
    return MeshPilot.fit(
        List.of(form),
        goal,
        settings,
        event.solution().isOrbit(),
        () -> journal.warn(AccurateStudy.CRAMPED));
  }
}
