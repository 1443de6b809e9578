package org.floq.core.internal.study;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.floq.core.internal.conservation.HeldEquations;
import org.floq.core.internal.conservation.LabelledFamily;
import org.floq.core.internal.conservation.PinnedFamily;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.StartingGuess;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a study, which solves a system with its conserved quantities held, and a journal,
 * which sees only solutions of the system itself.
 */
public final class ConservingJournal extends ForwardingJournal {

  /** A label that is this near to a value of the plan, for the range's length, was that value. */
  private static final double SAME_LABEL = 1e-9;

  private final Equations system;
  private final @Nullable HeldEquations held;

  /** Puts a recalled orbit into the family that the study follows. */
  private UnaryOperator<Solution> intoFamily = solution -> solution;

  /**
   * Finds what a system conserves, and tells the journal.
   *
   * @param plan the range over which a law must hold; null if no parameter varies
   */
  public ConservingJournal(
      Journal inner, Equations system, StartingGuess start, @Nullable ContinuationPlan plan) {
    super(inner);
    this.system = system;
    Solution stored = start.stored();
    double[] state = start.state() != null || stored == null ? start.state() : stored.at(0);
    boolean fits = state == null || state.length == system.dimension();
    ContinuationPlan varied =
        plan != null && system.parameters().containsKey(plan.parameter()) ? plan : null;
    held = fits ? HeldEquations.of(system, state, varied).orElse(null) : null;
    if (held != null) {
      inner.warn(
          (varied == null ? held : held.with(varied.parameter(), varied.from())).description());
    }
  }

  /** The equations for the study to solve. */
  public Equations equations() {
    return held == null ? system : held;
  }

  /** A solution of a system, with the quantities held that it conserves at those parameters. */
  public static Solution held(Solution solution) {
    return solution.equations() instanceof HeldEquations
        ? solution
        : HeldEquations.of(solution.equations(), solution.at(0), null)
            .map(equations -> equations.held(solution))
            .orElse(solution);
  }

  /** What is held of a solution, in words, when {@link #held} is asked for it. */
  public static Optional<String> describe(Solution solution) {
    return HeldEquations.of(solution.equations(), solution.at(0), null)
        .map(HeldEquations::description);
  }

  /** Tells that the study follows the orbits of a family, which these equations pick. */
  void follow(Equations family, ContinuationPlan plan) {
    if (family instanceof PinnedFamily pinned) {
      intoFamily = pinned::member;
    } else if (family instanceof LabelledFamily labelled) {
      intoFamily = orbit -> labelled(orbit, labelled.around(orbit.equations()), plan);
      if (!labelled.held().isEmpty()) {
        warn("Conserved, and held along the family: " + String.join(", ", labelled.held()) + ".");
      }
    }
  }

  /** A stored orbit's system does not know the label, so its value is taken from the orbit. */
  private static Solution labelled(Solution orbit, LabelledFamily family, ContinuationPlan plan) {
    double value = family.labelOf(orbit);
    double near = SAME_LABEL * Math.abs(plan.to() - plan.from());
    double planned =
        Stream.concat(Stream.of(plan.from(), plan.to()), plan.at().stream())
            .filter(stop -> Math.abs(stop - value) <= near)
            .findFirst()
            .orElse(value);
    return orbit.in(family.with(plan.parameter(), planned));
  }

  /** A point of the study, as one of the system itself. A family's label stays a parameter. */
  public static Point released(Point point) {
    Solution solution = point.solution();
    Solution plain = HeldEquations.released(outsideFamily(solution));
    return point.withSolution(
        solution.equations() instanceof LabelledFamily family
            ? plain.in(family.around(plain.equations()))
            : plain);
  }

  private static Solution outsideFamily(Solution solution) {
    if (solution.equations() instanceof PinnedFamily family) {
      return solution.in(family.inner());
    }
    return solution.equations() instanceof LabelledFamily family
        ? solution.in(family.inner())
        : solution;
  }

  @Override
  public Optional<Point> recall(PointId id) {
    return super.recall(id).map(point -> point.withSolution(restored(point.solution())));
  }

  private Solution restored(Solution recalled) {
    Solution plain = outsideFamily(recalled);
    return intoFamily.apply(held == null ? plain : held.held(plain));
  }

  @Override
  public void record(Point point) {
    super.record(released(point));
  }
}
