package org.floq.core.internal.branch;

import java.util.Optional;
import org.floq.core.internal.branch.EndDetector.End;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.spi.model.Solution;
import org.jspecify.annotations.Nullable;

/** Steps along one branch, and knows when it has ended. */
public final class BranchIterator {
  private final Continuation continuation;
  private final EndDetector endDetector;
  private @Nullable Solution previous;
  private ContinuationPoint<Solution> current;
  private Optional<End> end;

  public BranchIterator(Continuation continuation, ContinuationPoint<Solution> first) {
    this.continuation = continuation;
    endDetector = new EndDetector(continuation.options());
    current = first;
    end = endDetector.at(first);
  }

  /** Fits the metric to the branch; {@code switched} says whether it is born at a bifurcation. */
  public static BranchIterator fitted(
      Continuation continuation, ContinuationPoint<Solution> first, boolean switched) {
    return new BranchIterator(continuation.fittedTo(first, switched), first);
  }

  public Continuation continuation() {
    return continuation;
  }

  public ContinuationPoint<Solution> current() {
    return current;
  }

  /** Why the branch ends at the current point, if it does. */
  public Optional<End> end() {
    return end;
  }

  /** The end that explains why no step from the current point succeeds, if one does. */
  public Optional<End> endAfterFailure() {
    return endDetector.stuckAt(current);
  }

  /** Computes the next point, and moves to it. */
  public ContinuationPoint<Solution> next() {
    return moveTo(continuation.next(previous, current));
  }

  /** Moves to the next point, which is known from an earlier run. */
  public ContinuationPoint<Solution> moveTo(ContinuationPoint<Solution> point) {
    previous = current.solution();
    current = point;
    end = endDetector.at(point);
    return point;
  }
}
