package org.floq.core.internal.branch;

import java.util.List;
import org.floq.core.internal.stability.Stability;
import org.jspecify.annotations.Nullable;

/**
 * Examines a step for changes of stability and for turns. It counts the unstable modes of each
 * class and each type of crossing, and {@link StepSearch} finds what has changed them.
 */
public record CrossingDetector(Continuation continuation, Stability stability) {

  /** Whether anything between two points needs a closer look; {@code before} precedes them. */
  public boolean mayHoldCrossing(
      @Nullable ExaminedPoint before, ExaminedPoint start, ExaminedPoint end) {
    return start.trusted()
        && end.trusted()
        && (start.changes(end) > 0
            || start.turnsWithoutCrossing(end)
            || new TurnLocator(continuation).mayTurn(start.point(), end.point())
            || HiddenCrossings.passesResonance(start, end)
            || suspect(before, start, end));
  }

  /**
   * The crossings in a step that may hold some, in order. One that cannot be located has a bracket.
   *
   * @param hopfWanted changes of stability beyond this many Hopf points may be left out
   */
  public List<Crossing> between(
      @Nullable ExaminedPoint before, ExaminedPoint start, ExaminedPoint end, int hopfWanted) {
    return new StepSearch(continuation, stability, hopfWanted)
        .crossings(start, end, suspect(before, start, end));
  }

  /** A first step has no third point to show a bend, so it gets one if that is cheap. */
  private boolean suspect(@Nullable ExaminedPoint before, ExaminedPoint start, ExaminedPoint end) {
    return before == null
        ? HiddenCrossings.affordable(start) && !start.undecided() && start.changes(end) == 0
        : new HiddenCrossings(continuation.options()).mayCrossAndReturn(before, start, end);
  }
}
