package org.floq.core.internal.study;

import java.util.Optional;
import org.floq.core.internal.conservation.HeldEquations;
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

  private final Equations system;
  private final @Nullable HeldEquations held;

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
    held = fits ? HeldEquations.of(system, state, plan).orElse(null) : null;
    if (held != null) {
      inner.warn((plan == null ? held : held.with(plan.parameter(), plan.from())).description());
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

  /** A point of the study, as one of the system itself. */
  public static Point released(Point point) {
    return point.withSolution(HeldEquations.released(point.solution()));
  }

  @Override
  public Optional<Point> recall(PointId id) {
    HeldEquations laws = held;
    return super.recall(id)
        .map(point -> laws == null ? point : point.withSolution(laws.held(point.solution())));
  }

  @Override
  public void record(Point point) {
    super.record(released(point));
  }
}
